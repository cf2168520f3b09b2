import type { Address } from '../shared/address.ts';
import { DownloadError, type FailureCode } from '../shared/failure.ts';
import { markedUrl } from './library-request.ts';

export interface Answer {
  readonly response: Response;
  /** False when CORS made us leave the conditions out. */
  readonly conditional: boolean;
}

interface Extras {
  /** `If-…` headers. Across origins they need a preflight, which many servers that allow a plain GET refuse. */
  readonly conditions: Record<string, string>;
  /** Asks for the bytes from here on. */
  readonly from?: number;
}

/** The HTTP cache would keep a second copy of the document. */
const PRIVATE: RequestInit = { cache: 'no-store', referrerPolicy: 'no-referrer' };

/** Sends the request. When the browser gives no response, finds out why. */
export async function sendRequest(
  address: Address,
  { conditions, from }: Extras,
  signal: AbortSignal,
): Promise<Answer> {
  const range: Record<string, string> = from === undefined ? {} : { Range: `bytes=${from}-` };
  const response = await send(address, { ...conditions, ...range }, signal);
  if (response) return { response, conditional: true };

  // An address on this origin too may redirect to one that refuses the preflight.
  const mayBePreflight = Object.keys(conditions).length > 0;
  const plainResponse = mayBePreflight && (await send(address, range, signal));
  if (plainResponse) return { response: plainResponse, conditional: false };
  throw new DownloadError(await diagnose(address.url, signal));
}

/** Undefined if the browser gives no response. */
export async function send({ url, header }: Address, extra: Record<string, string>, signal: AbortSignal) {
  const headers = header ? { ...extra, [header.name]: header.value } : extra;
  // On a redirect to another origin, browsers drop `Authorization` but pass any other header on.
  const redirect = header && header.name.toLowerCase() !== 'authorization' ? 'manual' : 'follow';
  const response = await fetch(markedUrl(url), { ...PRIVATE, headers, redirect, signal }).catch(() => undefined);
  signal.throwIfAborted();
  if (response?.type === 'opaqueredirect') throw new DownloadError('redirected');
  return response;
}

/** A browser reports an answer that CORS hides and a dead server alike. Only the first gives an opaque response. */
async function diagnose(url: string, signal: AbortSignal): Promise<FailureCode> {
  if (isMixedContent(url)) return 'insecure';
  const probe: RequestInit = { ...PRIVATE, method: 'HEAD', mode: 'no-cors', signal };
  const response = await fetch(markedUrl(url), probe).catch(() => undefined);
  if (response?.type === 'opaque') return 'cors';
  signal.throwIfAborted();
  return globalThis.navigator?.onLine === false ? 'offline' : 'unreachable';
}

function isMixedContent(url: string): boolean {
  const { protocol, hostname } = new URL(url);
  const isLoopback = /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);
  return globalThis.location?.protocol === 'https:' && protocol === 'http:' && !isLoopback;
}
