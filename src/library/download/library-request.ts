/** A fragment reaches the service worker but not the server, and unlike a header it causes no CORS preflight. */
const MARK = '#lode-download';

export function markedUrl(url: string): string {
  return url + MARK;
}

/** The service worker must leave these requests alone: a download has its own fallback, and stores its own bytes. */
export function isLibraryRequest(request: Request): boolean {
  return request.url.endsWith(MARK);
}
