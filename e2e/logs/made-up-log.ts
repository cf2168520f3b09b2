// The log of a made-up shop: one day of requests, with a burst of errors in it.
import { closeSync, openSync, writeSync } from 'node:fs';

const START = Date.parse('2026-03-14T00:00:00Z');
const DAY = 86_400_000;
const MINUTE = 60_000;
/** The payments of one host fail for a quarter of an hour. */
export const BURST = {
  from: Date.parse('2026-03-14T14:32:00Z'),
  to: Date.parse('2026-03-14T14:47:00Z'),
  service: 'payments',
  host: 'eu-west-2',
  msg: 'connection pool exhausted',
};

const SERVICES = ['gateway', 'catalog', 'search', 'cart', 'payments', 'accounts', 'mailer'];
const HOSTS = ['eu-west-1', 'eu-west-2', 'us-east-1', 'us-east-2', 'ap-south-1'];
/** Hosts write their own local time, so the text of the times is not in their order. */
const OFFSETS = [0, 60, -240, -240, 330];
const PATHS = ['/products', '/search', '/cart', '/checkout', '/login', '/orders', '/health', '/reviews'];
const OUTCOMES = [
  { level: 'error', status: 500, msg: 'unhandled exception', upTo: 0.002 },
  { level: 'error', status: 504, msg: 'upstream timed out', upTo: 0.006 },
  { level: 'warn', status: 429, msg: 'rate limit reached', upTo: 0.02 },
  { level: 'warn', status: 404, msg: 'no such item', upTo: 0.05 },
  { level: 'debug', status: 304, msg: 'served from cache', upTo: 0.2 },
  { level: 'info', status: 200, msg: 'request completed', upTo: 1 },
];
const LINE_BYTES = 207;

function localText(instant: number, minutesAhead: number): string {
  const text = new Date(instant + minutesAhead * MINUTE).toISOString();
  const offset = new Date(Math.abs(minutesAhead) * MINUTE).toISOString().slice(11, 16);
  return minutesAhead === 0 ? text : text.replace('Z', `${minutesAhead < 0 ? '-' : '+'}${offset}`);
}

/** The same lines on every run. */
export function* logLines(count: number): Generator<string> {
  let state = 2026;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const skewed = (length: number) => Math.floor(length * random() ** 1.7);
  for (let line = 0; line < count; line++) {
    const share = line / count;
    // Quiet at night.
    const instant = START + Math.floor(DAY * (share + 0.07 * Math.sin(2 * Math.PI * share)));
    const fails = instant >= BURST.from && instant < BURST.to && random() < 0.55;
    const host = fails ? HOSTS.indexOf(BURST.host) : skewed(HOSTS.length);
    const luck = random();
    const { level, status, msg } = fails
      ? { level: 'error', status: 503, msg: BURST.msg }
      : (OUTCOMES.find(({ upTo }) => luck < upTo) as (typeof OUTCOMES)[number]);
    yield JSON.stringify({
      time: localText(instant, OFFSETS[host] ?? 0),
      level,
      service: fails ? BURST.service : SERVICES[skewed(SERVICES.length)],
      msg,
      host: HOSTS[host],
      http: { path: fails ? '/checkout' : PATHS[skewed(PATHS.length)], status },
      ms: Math.round((fails ? 3000 : 40) * Math.exp(3 * random() * random()) * 10) / 10,
      user: `u${skewed(5000)}`,
      request_id: 1_700_000_000 + line,
    });
  }
}

export function writeLog(path: string, megabytes: number): void {
  const file = openSync(path, 'w');
  let lines: string[] = [];
  const flush = () => {
    writeSync(file, lines.join(''));
    lines = [];
  };
  for (const line of logLines(Math.round((megabytes * 1e6) / LINE_BYTES)))
    if (lines.push(`${line}\n`) === 10_000) flush();
  flush();
  closeSync(file);
}
