// Several files as one: a tar archive whose blob only refers to them. It is shared, saved and found again as any file is.
import { inNaturalOrder, isClutter } from '../../engine/input/shared/file-names.ts';
import type { PickedFile } from '../services/page.ts';

const BLOCK = 512;
const NAME_BYTES = 100;
const [SIZE_AT, SUM_AT, SIGNATURE_AT] = [124, 148, 257];
/** With this many files, or with names that differ only in numbers, they are taken for parts of one whole. */
const MANY = 10;
/** The page has to wait while the browser looks up each file's size. */
const FILES_A_TASK = 64;

const encoder = new TextEncoder();
const paddingAfter = (size: number) => new Uint8Array((BLOCK - (size % BLOCK)) % BLOCK);

function header(name: Uint8Array, size: number, type: string): Uint8Array<ArrayBuffer> {
  const block = new Uint8Array(BLOCK);
  block.set(name.subarray(0, NAME_BYTES));
  block[SIZE_AT] = 0x80;
  new DataView(block.buffer).setBigUint64(SIZE_AT + 4, BigInt(size));
  block.set(encoder.encode(`        ${type}`), SUM_AT);
  block.set(encoder.encode('ustar  '), SIGNATURE_AT);
  const sum = block.reduce((total, byte) => total + byte, 0);
  block.set(encoder.encode(`${sum.toString(8).padStart(6, '0')}\0`), SUM_AT);
  return block;
}

function* entryOf({ name, file }: { name: string; file: File }): Generator<BlobPart> {
  const bytes = encoder.encode(name);
  if (bytes.length > NAME_BYTES) yield* [header(bytes, bytes.length, 'L'), bytes, paddingAfter(bytes.length)];
  yield* [header(bytes, file.size, '0'), file, paddingAfter(file.size)];
}

export function belongTogether(picked: readonly PickedFile[]): boolean {
  const names = picked.map(({ file }) => file.name).filter((name) => !isClutter(name));
  const stems = new Set(names.map((name) => name.replace(/\..*/, '').replace(/[\W_]*\d[\da-f]*/gi, '')));
  const numberings = new Set(names.map((name) => name.replace(/\.bz2$|\D/g, '')));
  return picked.some(({ path }) => path) || picked.length > MANY || (stems.size === 1 && numberings.size > 1);
}

/** That of a single folder is named after it, with a slash. */
export async function bundleFiles(picked: readonly PickedFile[]): Promise<File> {
  const paths = picked.map(({ file, path = file.name }) => ({ name: path, file }));
  const folder = /^[^/]+\//.exec(paths[0]?.name ?? '')?.[0];
  const isFolder = folder !== undefined && paths.every(({ name }) => name.startsWith(folder));
  const taken = new Map<string, number>();
  const entries = inNaturalOrder(paths).map(({ name, file }) => {
    // Files from different places may have one name, and of those an archive keeps only the last.
    const count = (taken.get(name) ?? 0) + 1;
    taken.set(name, count);
    return { name: (isFolder ? name.slice(folder.length) : name) + (count > 1 ? ` (${count})` : ''), file };
  });
  const name = isFolder ? folder : `${entries[0]?.name} and ${(entries.length - 1).toLocaleString('en')} more`;
  const blobs: Blob[] = [];
  let lastModified = 0;
  for (let at = 0; at < entries.length; at += FILES_A_TASK) {
    if (at > 0) await new Promise((resolve) => setTimeout(resolve));
    const some = entries.slice(at, at + FILES_A_TASK);
    lastModified = Math.max(lastModified, ...some.map(({ file }) => file.lastModified));
    blobs.push(new Blob(some.flatMap((entry) => [...entryOf(entry)])));
  }
  return new File([...blobs, new Uint8Array(2 * BLOCK)], name, { lastModified });
}
