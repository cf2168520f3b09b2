import type { CallContext } from '../../../../pool/types.ts';
import type { Source } from '../../../source/source.ts';
import type { StreamEvent } from '../../shared/bzip2-checksum.ts';
import type { Flaw } from '../../shared/container-flaws.ts';
import { Bzip2Reader } from '../decoders/bzip2.ts';
import { PackedReader } from '../decoders/packed-reader.ts';
import { PartWriter } from './part-writer.ts';
import type { UnpackRequest } from './unpack.ts';

/** Places are counted in bits. */
export interface StretchRequest extends UnpackRequest {
  /** Unless it is 0, the first block is looked for from here on. */
  readonly from: number;
  /** A block that starts here or later is left to the next stretch. */
  readonly until: number;
}

export interface Stretch {
  /** Where its first block was found, if any was. */
  readonly start?: number;
  /** Where the next block starts, if the data goes on. */
  readonly next?: number;
  readonly text?: Source;
  /** Each with the length of the text before it. */
  readonly events: readonly (StreamEvent & { readonly offset: number })[];
  readonly flaw?: Flaw;
}

/** Unpacks the blocks that start in a stretch of a bzip2 file, into one temporary file. */
export async function unpackBzip2Stretch(
  { source, from, until, ...settings }: StretchRequest,
  { signal }: CallContext,
): Promise<Stretch> {
  const packed = new PackedReader(source, { start: Math.floor(from / 8), end: source.size });
  const reader = new Bzip2Reader(packed, from % 8);
  const events: Stretch['events'][number][] = [];
  let start: number | undefined;
  let next: number | undefined;
  let text: Source | undefined;

  const onWritten = (part?: Source) => {
    text = part;
  };
  const writer = new PartWriter(
    { ...settings, packedBytes: source.size },
    { signal, onWritten },
    { firstPartBytes: Number.POSITIVE_INFINITY },
  );

  async function* blocks(): AsyncIterable<Uint8Array> {
    if (from > 0 && !(await reader.findBlock(until))) return;
    start = reader.place;
    if (from === 0) await reader.beginStream();
    const goesOn = yield* reader.blocks(until, (event) => {
      events.push({ ...event, offset: writer.total });
      writer.flawList.addCheck(writer.total);
    });
    if (goesOn) next = reader.place;
  }

  await writer.writeAll(blocks()).finally(() => packed.close());
  return { start, next, text, events, flaw: writer.flawList.flaws[0] };
}
