import { markedUrl } from '../download/library-request.ts';
import { type LocalFile, localFile } from '../download/local-file.ts';

export interface ServedFile extends LocalFile {
  /** Whether the command keeps all the lines that the file has had, and serves those. */
  readonly isLog: boolean;
}

/** Asks the command to keep the file's lines from now on. */
export const FOLLOW_HEADER = { 'Lode-Follow': '1' };
/** Only the answer for a log has it. */
export const RESTARTS_HEADER = 'Lode-Log-Restarts';

const ROUTE = /^\/files\/[\da-f]{12}\//;

/** Undefined unless the address is a file that `lode serve` has now. No other is asked. */
export async function lookAtServed(url: string, { isFollowed = false } = {}): Promise<ServedFile | undefined> {
  const { origin, pathname } = new URL(url);
  if (origin !== globalThis.location?.origin || !ROUTE.test(pathname)) return undefined;
  const request: RequestInit = { method: 'HEAD', cache: 'no-store', headers: isFollowed ? FOLLOW_HEADER : {} };
  const response = await fetch(markedUrl(url), request).catch(() => undefined);
  const file = response && localFile(url, response.headers);
  return file && { ...file, isLog: response.headers.has(RESTARTS_HEADER) };
}
