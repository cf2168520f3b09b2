/** What a response's headers say of the bytes that it carries. Across origins, CORS may hide `etag`. */
export interface RemoteVersion {
  readonly contentType?: string;
  readonly etag?: string;
  readonly lastModified?: string;
  /** `Content-Length`. It counts compressed bytes when CORS hides a `Content-Encoding`. */
  readonly length?: number;
  /** What to send as `If-Range`. Without it, a download cannot safely resume. */
  readonly rangeValidator?: string;
}

/** A date can tell two versions apart only if it was already past when the response was made (RFC 9110, 8.8.2.2). */
const DATE_RESOLUTION_MS = 1000;

export function remoteVersion(headers: Headers, now = Date.now()): RemoteVersion {
  const etag = headers.get('ETag') ?? undefined;
  const lastModified = headers.get('Last-Modified') ?? undefined;
  const age = (Date.parse(headers.get('Date') ?? '') || now) - Date.parse(lastModified ?? '');
  const strongEtag = etag?.startsWith('W/') ? undefined : etag;
  const strongDate = etag === undefined && age >= DATE_RESOLUTION_MS ? lastModified : undefined;
  const encoded = isEncoded(headers);
  return {
    contentType: headers.get('Content-Type') ?? undefined,
    etag,
    lastModified,
    length: encoded ? undefined : contentLength(headers),
    // Ranges count compressed bytes, and a page only ever sees them decompressed.
    rangeValidator: encoded || headers.get('Accept-Ranges') === 'none' ? undefined : (strongEtag ?? strongDate),
  };
}

export function conditionalHeaders({ etag, lastModified }: RemoteVersion): Record<string, string> {
  if (etag) return { 'If-None-Match': etag };
  return lastModified ? { 'If-Modified-Since': lastModified } : {};
}

/** The comparison that a server makes for a 304, for when CORS does not let us ask it to. */
export function isSameVersion(a: RemoteVersion, b: RemoteVersion): boolean {
  if (a.etag || b.etag) return a.etag === b.etag;
  return a.lastModified !== undefined && a.lastModified === b.lastModified && a.length === b.length;
}

/**
 * If a 206 carries the same version from byte `from` on, gives that version's whole length. It trusts no server to
 * have honoured `If-Range`, and works without `Content-Range`, which CORS hides by default.
 */
export function continuedLength(headers: Headers, version: RemoteVersion, from: number): number | undefined {
  const { etag, lastModified = version.lastModified } = remoteVersion(headers);
  if (isEncoded(headers) || etag !== version.etag || lastModified !== version.lastModified) return undefined;

  const range = headers.get('Content-Range');
  if (range === null)
    return from + (contentLength(headers) ?? Number.NaN) === version.length ? version.length : undefined;
  const [, start, length] = /^bytes (\d+)-\d+\/(\d+)$/.exec(range)?.map(Number) ?? [];
  return start === from && length === (version.length ?? length) ? length : undefined;
}

function isEncoded(headers: Headers): boolean {
  return (headers.get('Content-Encoding') ?? 'identity') !== 'identity';
}

function contentLength(headers: Headers): number | undefined {
  const text = headers.get('Content-Length') ?? '';
  return /^\d+$/.test(text) ? Number(text) : undefined;
}
