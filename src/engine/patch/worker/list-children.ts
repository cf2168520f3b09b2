import { BACKSLASH, QUOTE } from '../../../kernel/assembly/scan/bytes.ts';
import { CHILD_INTS } from '../../../kernel/assembly/scan/codes.ts';
import { childLister } from '../../../kernel/child-lister.ts';
import { inputArea } from '../../../kernel/input-area.ts';
import type { Batch } from '../../document/node.ts';
import { KIND_CODES } from '../../index/shared/kind-codes.ts';
import { readInto } from '../../source/read.ts';
import { type Source, sizeOf } from '../../source/source.ts';
import { Listing } from '../../tree/worker/listing.ts';
import type { Child } from '../shared/child.ts';
import { FIRST_HASH, hashOf, type KeyFilter, mayHave, nextHash } from '../shared/key-filter.ts';
import { childIn, type ListedBatch } from '../shared/listed-batch.ts';

export interface ChildrenRequest {
  readonly source: Source;
  readonly batch: Batch;
  readonly stride: number;
  /** A batch that is larger must be a single segment, of which only the start is read. */
  readonly wholeUpTo: number;
  /** Only these children. */
  readonly indexes?: readonly number[];
  /** Only the members that may have one of these keys. */
  readonly filter?: KeyFilter;
}

/** Unlike a `Listing`, it makes no previews. It is in the kernel's memory, and so good until the next is made. */
async function listWhole(source: Source, batch: Batch): Promise<ListedBatch> {
  const kernel = childLister();
  const length = sizeOf(batch);
  const { address, bytes, output } = inputArea(kernel, length);
  await readInto(source, batch.start, bytes);
  const outputEnd = kernel.listChildren(address, address + length, KIND_CODES[batch.kind], output);
  const { buffer } = kernel.memory;
  return {
    batch,
    bytes: new Uint8Array(buffer, address, length),
    numbers: new Int32Array(buffer, output, (outputEnd - output) / 4),
  };
}

export async function listBatch({ source, batch }: Pick<ChildrenRequest, 'source' | 'batch'>): Promise<ListedBatch> {
  const { bytes, numbers } = await listWhole(source, batch);
  return { batch, bytes: bytes.slice(), numbers: numbers.slice() };
}

/** Decodes only a key that has an escape or is not ASCII. */
function passing(listed: ListedBatch, filter: KeyFilter): number[] {
  const { batch, bytes, numbers } = listed;
  const positions: number[] = [];
  for (let position = 0; position < batch.count; position++) {
    let hash = FIRST_HASH;
    let at = (numbers[position * CHILD_INTS] ?? 0) + 1;
    let byte = bytes[at] ?? QUOTE;
    for (; byte !== QUOTE && byte !== BACKSLASH && byte < 0x80; byte = bytes[++at] ?? QUOTE)
      hash = nextHash(hash, byte);
    if (mayHave(filter, byte === QUOTE ? hash : hashOf(childIn(listed, position).key ?? ''))) positions.push(position);
  }
  return positions;
}

/** A batch's children. Of a container that the index knows, `end` and `childCount` are the index's to give. */
export async function listChildren(request: ChildrenRequest): Promise<Child[]> {
  const { source, batch, wholeUpTo, indexes, filter } = request;
  const wanted = () => indexes?.map((index) => index - batch.firstIndex) ?? [...Array(batch.count).keys()];
  if (sizeOf(batch) <= wholeUpTo) {
    const listed = await listWhole(source, batch);
    return (filter ? passing(listed, filter) : wanted()).map((position) => childIn(listed, position));
  }
  const listing = await Listing.of(request);
  const positions = wanted().filter((position) => !filter || mayHave(filter, hashOf(listing.key(position) ?? '')));
  return positions.map((position) => {
    const { kind, start, end, childCount, index, key, keyStart = start } = listing.row(position);
    return { kind, start, end, childCount, complete: true, index, keyStart, key };
  });
}
