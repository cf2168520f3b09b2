import { installFiles, platformFiles } from '../source/files.ts';

const readers = new Map();
const KEPT = 16;
let made = 0;
let wrapped: unknown;

/** A source whose bytes `read(offset, target)` makes up. Only the latest few stay readable. Needs the inline engine. */
export function computedSource(size, read) {
  const files = platformFiles();
  if (files !== wrapped) {
    wrapped = {
      ...files,
      read: async (source, offset, target) =>
        readers.has(source.path) ? readers.get(source.path)(offset, target) : files.read(source, offset, target),
    };
    installFiles(wrapped);
  }
  const path = `memory:${++made}`;
  readers.set(path, read);
  readers.delete(`memory:${made - KEPT}`);
  return { kind: 'file', path, size };
}

/** A source for a text or bytes, many times quicker to read than a Blob. */
export function memorySource(contents) {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  return computedSource(bytes.length, (offset, target) => {
    if (offset < 0 || offset + target.length > bytes.length) throw new RangeError('A read went outside the source.');
    target.set(bytes.subarray(offset, offset + target.length));
  });
}
