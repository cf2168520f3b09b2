/** A file that `lode serve` offers from this machine, which can be read where it lies. */
export interface LocalFile {
  readonly kind: 'local';
  readonly size: number;
  readonly etag: string;
  /** Whether the command keeps all the lines that the file has had, and serves those. */
  readonly isLog: boolean;
}

/** Only the answer for a log has it. */
export const RESTARTS_HEADER = 'Lode-Log-Restarts';

export function localFile(url: string, headers: Headers): LocalFile | undefined {
  const etag = headers.get('ETag');
  const isLocal = headers.has('Lode-Local-File') && new URL(url).origin === globalThis.location?.origin;
  if (!isLocal || !etag) return undefined;
  return { kind: 'local', size: Number(headers.get('Content-Length')), etag, isLog: headers.has(RESTARTS_HEADER) };
}

/** The part of an `ETag` that a log keeps as it grows. */
export const tagOf = (etag: string | null | undefined) => etag?.split(/["+]/)[1];

/** False once the file has gone, or has changed other than as a log does. A server that has stopped says neither. */
export async function isStillAt(url: string, etag: string): Promise<boolean> {
  const response = await fetch(url, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
  return !response || tagOf(response.headers.get('ETag')) === tagOf(etag);
}
