import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { constants, gzipSync } from 'node:zlib';

/** Answers in place of the host. `usual` is the answer that a sound host would give. */
export type Fault = (response: ServerResponse, usual: Answer) => unknown;

interface Answer {
  status: number;
  headers: Record<string, string | number>;
  body: Buffer;
}

const begin = (response: ServerResponse, { status, headers }: Answer) => response.writeHead(status, headers);
const half = ({ body }: Answer) => body.subarray(0, body.length >> 1);

export const faults = {
  silence: (): Fault => () => {},
  status:
    (status: number): Fault =>
    (response) =>
      response.writeHead(status).end(),
  page:
    (type = 'text/html'): Fault =>
    (response) =>
      response.writeHead(200, { 'Content-Type': type }).end('\n<!doctype html><title>Sign in</title>'),
  /** Sends half of the body, and the rest once `until` resolves. */
  stall:
    (until = new Promise(() => {})): Fault =>
    async (response, usual) => {
      begin(response, usual).write(half(usual));
      await until;
      response.end(usual.body.subarray(half(usual).length));
    },
  /** Sends half of the body, and drops the connection once `when` resolves. */
  cut:
    (when?: () => unknown): Fault =>
    (response, usual) =>
      begin(response, usual).write(half(usual), async () => {
        await when?.();
        response.socket?.end();
      }),
  /** Sends this body, with its length. */
  body:
    (body: string | Buffer, status = 200): Fault =>
    (response) =>
      response.writeHead(status, { 'Content-Length': Buffer.byteLength(body) }).end(body),
  /** Sends this body, and states no length. */
  chunked:
    (body: string | Buffer): Fault =>
    (response) =>
      response.writeHead(200).end(body),
  /** Sends a gzip stream that stops just after a `}`, under the whole one's validators. Browsers take it for whole. */
  gzipCutShort:
    (): Fault =>
    (response, { headers: { 'Content-Length': _, ...headers }, body }) => {
      const start = body.subarray(0, body.indexOf('}', body.length >> 1) + 1);
      response.writeHead(200, { ...headers, 'Content-Encoding': 'gzip' });
      response.end(gzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }));
    },
  /** Ends a body of no stated length halfway, with no sign that anything is missing. */
  endEarly: (): Fault => (response, usual) => response.writeHead(200).end(half(usual)),
};

/** A real server of one document, with validators, ranges and CORS, that fails on request. */
export class DataHost {
  /** `simple` allows a plain GET, but answers no preflight and exposes no header. */
  cors: 'full' | 'simple' | 'none' = 'full';
  validator: 'etag' | 'weak-etag' | 'date' | 'none' = 'etag';
  /** `blind` serves a range whatever `If-Range` says. */
  ranges: 'sound' | 'blind' | 'none' = 'sound';
  gzip = false;
  /** The `Authorization` that it demands. */
  secret?: string;
  /** Each spoils one answer, in turn. */
  readonly once: Fault[] = [];
  /** Spoils every answer after those. */
  always?: Fault;
  /** Every GET so far. `status` is that of the usual answer. */
  readonly requests: { headers: IncomingHttpHeaders; status: number }[] = [];
  body = Buffer.alloc(0);
  #version = 0;
  #port = 0;
  readonly #server = createServer((request, response) => this.#answer(request, response));

  get url(): string {
    return `http://127.0.0.1:${this.#port}/data.json`;
  }

  get statuses(): number[] {
    return this.requests.map(({ status }) => status);
  }

  /** Serves records that each hold `word`, as the next version. */
  publish(word: string, count = 3): void {
    this.publishBytes(JSON.stringify(Array.from({ length: count }, (_, id) => ({ word, id }))));
  }

  publishBytes(body: string | Uint8Array): void {
    this.body = Buffer.from(body);
    this.#version++;
  }

  async start(): Promise<void> {
    await once(this.#server.listen(this.#port, '127.0.0.1'), 'listening');
    this.#port = (this.#server.address() as AddressInfo).port;
  }

  async stop(): Promise<void> {
    if (!this.#server.listening) return;
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
  }

  #answer({ method, headers }: IncomingMessage, response: ServerResponse): void {
    if (this.cors !== 'none') response.setHeader('Access-Control-Allow-Origin', '*');
    if (this.cors === 'full') {
      response.setHeader('Access-Control-Allow-Headers', headers['access-control-request-headers'] ?? '');
      response.setHeader('Access-Control-Expose-Headers', '*');
    }
    if (method !== 'GET') return void response.writeHead(204).end();
    const usual = this.#usualAnswer(headers);
    this.requests.push({ headers, status: usual.status });
    const fault = this.once.shift() ?? this.always;
    if (fault) fault(response, usual);
    else begin(response, usual).end(usual.body);
  }

  #usualAnswer(asked: IncomingHttpHeaders): Answer {
    const nothing = Buffer.alloc(0);
    if (this.secret && asked.authorization !== this.secret) return { status: 401, headers: {}, body: nothing };
    const headers = this.#validators();
    const [validator] = Object.values(headers);
    const known = asked['if-none-match'] ?? asked['if-modified-since'];
    if (validator && known === validator) return { status: 304, headers, body: nothing };

    const whole = this.gzip ? gzipSync(this.body) : this.body;
    const isCurrent = this.ranges === 'blind' || (asked['if-range'] ?? validator) === validator;
    const from = this.ranges !== 'none' && isCurrent ? Number(/\d+/.exec(asked.range ?? '') ?? 0) : 0;
    if (from >= whole.length) return { status: 416, headers, body: nothing };
    const described = {
      ...headers,
      'Content-Type': 'application/json',
      'Content-Length': whole.length - from,
      ...(this.gzip && { 'Content-Encoding': 'gzip' }),
      ...(from > 0 && { 'Content-Range': `bytes ${from}-${whole.length - 1}/${whole.length}` }),
    };
    return { status: from > 0 ? 206 : 200, headers: described, body: whole.subarray(from) };
  }

  #validators(): Record<string, string> {
    if (this.validator === 'none') return {};
    if (this.validator === 'date') return { 'Last-Modified': new Date(Date.UTC(2020, 0, this.#version)).toUTCString() };
    return { ETag: `${this.validator === 'weak-etag' ? 'W/' : ''}"${this.#version}"` };
  }
}
