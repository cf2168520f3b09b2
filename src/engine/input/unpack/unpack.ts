import type { CallContext } from '../../../pool/types.ts';
import { LIMITS, LimitError } from '../../limits.ts';
import { platformFiles } from '../../source/files.ts';
import { readSpan } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import type { ZipMember } from '../findings.ts';
import { Breakage, type Decoder, type Emit, textDecoder } from './decoder.ts';
import { packedSpan, type ZipEntry } from './zip-directory.ts';

/** What stands between a source and its text in UTF-8. */
export type Wrapping =
  | { readonly encoding: string }
  | { readonly packing: 'gzip' }
  | { readonly packing: 'zstd' }
  | { readonly packing: 'zip'; readonly entry: ZipEntry; readonly members: readonly ZipMember[] };

export interface UnpackRequest {
  readonly source: Source;
  readonly wrapping: Wrapping;
  readonly folder: string;
  /** Stop once this much is out. */
  readonly headBytes?: number;
}

export interface Unpacked {
  /** A temporary file. */
  readonly source: Source;
  /** Set if the packed bytes are damaged, so that this is not all, or not right. */
  readonly breakage?: string;
}

const READ_BYTES = 2 ** 23;
const WRITE_BYTES = 2 ** 22;
/** One push can give 1,000 times its size with deflate and 30,000 times with zstd, all held until it is written. */
const PUSH_BYTES = { zstd: 2 ** 12, other: 2 ** 16 };

async function decoderFor(wrapping: Wrapping, emit: Emit): Promise<Decoder> {
  if ('encoding' in wrapping) return textDecoder(wrapping.encoding, emit);
  if (wrapping.packing === 'gzip') return (await import('./gzip.ts')).gzipDecoder(emit);
  if (wrapping.packing === 'zstd') return (await import('./zstd.ts')).zstdDecoder(emit);
  return (await import('./zip.ts')).zipDecoder(wrapping.entry, emit);
}

export function checkUnpackedSize(unpacked: number, packed: number): void {
  const gibibytes = (bytes: number) => `${bytes / 2 ** 30} GiB`;
  const advice = 'If you trust it, unpack it yourself and open the result.';
  if (unpacked > LIMITS.unpackedBytes) {
    throw new LimitError(`This file unpacks to more than the limit of ${gibibytes(LIMITS.unpackedBytes)}. ${advice}`);
  }
  if (unpacked > LIMITS.unpackedBytesAtAnyRatio && unpacked > LIMITS.unpackedRatio * packed) {
    const size = `${gibibytes(LIMITS.unpackedBytesAtAnyRatio)} and ${LIMITS.unpackedRatio} times its size`;
    throw new LimitError(`This file unpacks to more than the limit of ${size}. ${advice}`);
  }
}

/** Gathers small parts into writes of a useful size. */
class Outlet {
  total = 0;
  #parts: Uint8Array[] = [];
  #held = 0;

  readonly emit: Emit = (bytes) => {
    this.#parts.push(bytes);
    this.#held += bytes.length;
    this.total += bytes.length;
  };

  get isFull(): boolean {
    return this.#held >= WRITE_BYTES;
  }

  take(): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(this.#held);
    for (const part of this.#parts.splice(0).reverse()) {
      this.#held -= part.length;
      bytes.set(part, this.#held);
    }
    return bytes;
  }
}

/** Decompresses or decodes a source into a temporary file, holding only a few megabytes at a time. */
export async function unpack(
  { source, wrapping, folder, headBytes = Number.POSITIVE_INFINITY }: UnpackRequest,
  { signal, progress }: CallContext<{ done: number; total: number }>,
): Promise<Unpacked> {
  const packing = 'packing' in wrapping ? wrapping.packing : undefined;
  const entry = 'entry' in wrapping ? wrapping.entry : undefined;
  if (entry) checkUnpackedSize(entry.size, entry.packedSize);
  const { start, end } = entry ? await packedSpan(source, entry) : { start: 0, end: source.size };
  const pushBytes = packing === 'zstd' || entry?.method === 93 ? PUSH_BYTES.zstd : PUSH_BYTES.other;
  const readBytes = Math.min(READ_BYTES, headBytes);
  const outlet = new Outlet();
  const decoder = await decoderFor(wrapping, outlet.emit);
  let breakage: string | undefined;

  function attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      breakage = error instanceof Breakage ? error.message : `The ${packing} data is cut off or corrupt.`;
    }
  }
  const goesOn = () => !breakage && outlet.total < headBytes;

  const file = await platformFiles().createFile(folder);
  try {
    for (let offset = start; offset < end && goesOn(); offset += readBytes) {
      const packed = await readSpan(source, { start: offset, end: Math.min(end, offset + readBytes) });
      for (let at = 0; at < packed.length && goesOn(); at += pushBytes) {
        attempt(() => decoder.push(packed.subarray(at, at + pushBytes)));
        if (!outlet.isFull) continue;
        signal.throwIfAborted();
        checkUnpackedSize(outlet.total, end - start);
        await file.write(outlet.take());
        progress({ done: offset + at - start, total: end - start });
      }
    }
    if (goesOn()) attempt(() => decoder.end());
    await file.write(outlet.take());
    return { source: await file.finish(), breakage };
  } catch (error) {
    await file.abandon();
    throw error;
  }
}
