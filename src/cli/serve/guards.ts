import type { IncomingMessage } from 'node:http';

/** Any port will do, so that the server can be reached through a tunnel. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export interface Refusal {
  status: number;
  reason: string;
}

function isFromAnotherOrigin({ headers }: IncomingMessage): boolean {
  const site = headers['sec-fetch-site'] ?? 'none';
  const { origin = `http://${headers.host}` } = headers;
  return origin !== `http://${headers.host}` || !['none', 'same-origin'].includes(site);
}

/** Says why a request must not be answered, if it must not. Another site may link to the app, and that is all. */
export function refusalOf(request: IncomingMessage, { isForFile }: { isForFile: boolean }): Refusal | undefined {
  // A site that points its own name at 127.0.0.1 is same-origin to the browser, but still sends that name here.
  if (!LOOPBACK_HOST.test(request.headers.host ?? '')) {
    return { status: 403, reason: 'Lode answers only at localhost and 127.0.0.1.' };
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return { status: 405, reason: 'Lode answers only GET and HEAD.' };
  }
  const isLinkToApp = !isForFile && request.headers['sec-fetch-mode'] === 'navigate';
  if (isFromAnotherOrigin(request) && !isLinkToApp) {
    return { status: 403, reason: 'Lode gives other origins no access.' };
  }
  return undefined;
}
