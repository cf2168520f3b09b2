import { BACKSLASH, QUOTE } from '../../../kernel/assembly/scan/bytes.ts';
import { CHILD_INTS } from '../../../kernel/assembly/scan/codes.ts';
import { childLister } from '../../../kernel/child-lister.ts';
import { inputArea } from '../../../kernel/input-area.ts';
import { type Batch, kindStartingWith } from '../../document/node.ts';
import { decodeText, unescapeString } from '../../document/strings.ts';
import { KIND_CODES } from '../../index/shared/kind-codes.ts';
import { readInto } from '../../source/read.ts';
import { type Source, sizeOf } from '../../source/source.ts';
import { Listing } from '../../tree/worker/listing.ts';
import type { Child } from '../shared/child.ts';
import { FIRST_HASH, hashOf, type KeyFilter, mayHave, nextHash } from '../shared/key-filter.ts';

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

interface Listed {
  keyHash(position: number): number;
  child(position: number): Child;
}

const isPlain = (byte: number) => byte !== BACKSLASH && byte < 0x80;

/** Unlike a `Listing`, it makes no previews, and decodes a key only if it must. */
async function listWhole({ source, batch }: ChildrenRequest): Promise<Listed> {
  const kernel = childLister();
  const length = sizeOf(batch);
  const { address, bytes: input, output } = inputArea(kernel, length);
  await readInto(source, batch.start, input);
  const outputEnd = kernel.listChildren(address, address + length, KIND_CODES[batch.kind], output);
  const numbers = new Int32Array(kernel.memory.buffer, output, (outputEnd - output) / 4);
  const bytes = new Uint8Array(kernel.memory.buffer, address, length);
  const field = (position: number, number: number) => numbers[position * CHILD_INTS + number] ?? 0;

  function keyOf(position: number): string {
    const end = bytes.lastIndexOf(QUOTE, field(position, 1) - 1) + 1;
    return unescapeString(decodeText(bytes.subarray(field(position, 0), end)));
  }

  return {
    keyHash(position) {
      let hash = FIRST_HASH;
      for (let at = field(position, 0) + 1; ; at++) {
        const byte = bytes[at] ?? QUOTE;
        if (byte === QUOTE) return hash;
        if (!isPlain(byte)) return hashOf(keyOf(position));
        hash = nextHash(hash, byte);
      }
    },
    child: (position) => ({
      kind: kindStartingWith(String.fromCharCode(bytes[field(position, 1)] ?? 0)),
      start: batch.start + field(position, 1),
      end: batch.start + field(position, 2),
      childCount: field(position, 3),
      complete: true,
      index: batch.firstIndex + position,
      keyStart: batch.start + field(position, 0),
      key: batch.kind === 'object' ? keyOf(position) : undefined,
    }),
  };
}

async function listStart(request: ChildrenRequest): Promise<Listed> {
  const listing = await Listing.of(request);
  return {
    keyHash: (position) => hashOf(listing.key(position) ?? ''),
    child(position) {
      const { kind, start, end, childCount, index, key, keyStart = start } = listing.row(position);
      return { kind, start, end, childCount, complete: true, index, keyStart, key };
    },
  };
}

/** A batch's children. Of a container that the index knows, `end` and `childCount` are the index's to give. */
export async function listChildren(request: ChildrenRequest): Promise<Child[]> {
  const { batch, wholeUpTo, indexes, filter } = request;
  const { child, keyHash } = await (sizeOf(batch) <= wholeUpTo ? listWhole(request) : listStart(request));
  if (indexes) return indexes.map((index) => child(index - batch.firstIndex));
  const children: Child[] = [];
  for (let position = 0; position < batch.count; position++) {
    if (!filter || mayHave(filter, keyHash(position))) children.push(child(position));
  }
  return children;
}
