import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

export const BUILT_APP = fileURLToPath(new URL('../../dist/app', import.meta.url));

export type Handler = (request: IncomingMessage, response: ServerResponse, serveAsUsual: () => void) => void;

/** A plain static host on loopback, with no special headers. It can be stopped, and comes back at the same address. */
export class AppServer {
  /** The folder being served. Change it to deploy another build. */
  root = BUILT_APP;
  /** The path and query of every request so far. */
  readonly requests: string[] = [];
  readonly #base: string;
  readonly #routes = new Map<string | RegExp, Handler>();
  readonly #server = createServer((request, response) => this.#answer(request, response));
  #port = 0;

  constructor(base = '/') {
    this.#base = base;
  }

  get url(): string {
    return `http://127.0.0.1:${this.#port}${this.#base}`;
  }

  /** Answers a path, given relative to the app, by `handler`. Returns a function that undoes this. */
  route(path: string | RegExp, handler: Handler): () => void {
    this.#routes.set(path, handler);
    return () => this.#routes.delete(path);
  }

  /** Has every script of the app run this code first, in the page and in workers. */
  prefaceScripts(code: string): void {
    this.route(/^assets\/.*\.js$/, (request, response) => {
      const script = readFileSync(join(this.root, request.url?.slice(this.#base.length) ?? ''));
      response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(`${code}\n${script}`);
    });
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

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const { pathname, search } = new URL(request.url ?? '/', this.url);
    this.requests.push(pathname + search);
    if (!pathname.startsWith(this.#base)) return void response.writeHead(404).end();

    const path = pathname.slice(this.#base.length);
    const serveAsUsual = () => {
      request.url = `/${path}`;
      sirv(this.root, { dev: true, etag: true })(request, response);
    };
    const route = [...this.#routes].find(([match]) => (match instanceof RegExp ? match.test(path) : match === path));
    if (route) route[1](request, response, serveAsUsual);
    else serveAsUsual();
  }
}
