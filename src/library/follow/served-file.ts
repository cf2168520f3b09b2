import { markedUrl } from '../download/library-request.ts';
import { type LocalFile, localFile } from '../download/local-file.ts';

/** Asks the command to keep the file's lines from now on. */
export const FOLLOW_HEADER = { 'Lode-Follow': '1' };

const ROUTE = /^\/files\/[\da-f]{12}\//;

/** Undefined unless the address is a file that `lode serve` has now. No other is asked. */
export async function lookAtServed(url: string, { isFollowed = false } = {}): Promise<LocalFile | undefined> {
  const { origin, pathname } = new URL(url);
  if (origin !== globalThis.location?.origin || !ROUTE.test(pathname)) return undefined;
  const request: RequestInit = { method: 'HEAD', cache: 'no-store', headers: isFollowed ? FOLLOW_HEADER : {} };
  const response = await fetch(markedUrl(url), request).catch(() => undefined);
  return response && localFile(url, response.headers);
}
