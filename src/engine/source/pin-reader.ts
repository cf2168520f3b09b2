const reading = new Set<object>();

/**
 * Keeps a stream's reader alive until a read has ended. Chromium collects a blob's stream that nothing but a pending
 * read refers to, and that read then never ends.
 */
export function readPinned<Result>(reader: object, read: Promise<Result>): Promise<Result> {
  reading.add(reader);
  return read.finally(() => reading.delete(reader));
}
