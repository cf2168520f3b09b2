import { mapInOrder } from '../../pool/index.ts';
import type { ReadOptions } from '../document/json-document.ts';
import { type Batch, isContainer, type JsonNode } from '../document/node.ts';
import type { Span } from '../source/source.ts';
import { ChildMap } from '../tree/child-map.ts';
import type { EditedDocument } from './edited-document.ts';

/** A child's value, and where its key starts. In a list that is the value's start. */
export interface Member extends Span {
  readonly keyStart: number;
}

/** Segments that adjoin are read at once, up to this much. */
const BATCH_BYTES = 2 ** 21;

function* batchesWith(map: ChildMap, sorted: readonly number[]): Generator<{ batch: Batch; indexes: number[] }> {
  let [first, last, indexes]: [number, number, number[]] = [0, 0, []];
  for (const index of sorted) {
    const segment = map.segmentOfChild(index);
    if (indexes.length > 0 && segment > last) {
      const { start, end } = map.batch(first, segment);
      if (segment > last + 1 || end - start > BATCH_BYTES) {
        yield { batch: map.batch(first, last), indexes };
        indexes = [];
      }
    }
    if (indexes.push(index) === 1) first = segment;
    last = segment;
  }
  if (indexes.length > 0) yield { batch: map.batch(first, last), indexes };
}

/** Where some of a container's children lie, by index. Indexes that it does not have are left out. */
export async function locateMembers(
  { engine, source, index }: EditedDocument,
  parent: JsonNode,
  wanted: Iterable<number>,
  { signal }: ReadOptions = {},
): Promise<Map<number, Member>> {
  const members = new Map<number, Member>();
  if (!isContainer(parent.kind)) return members;
  const sorted = [...new Set(wanted)].filter((at) => at >= 0 && at < parent.childCount).sort((a, b) => a - b);
  const settings = { source, stride: index.stride, wholeUpTo: BATCH_BYTES };
  const locate = async (part: { batch: Batch; indexes: number[] }, signal: AbortSignal) => ({
    ...part,
    places: await engine.call('locateMembers', { ...settings, ...part }, { signal, priority: 'user-blocking' }),
  });
  const batches = batchesWith(new ChildMap(index, parent, parent.kind), sorted);
  for await (const { indexes, places } of mapInOrder(batches, locate, { ahead: 2 * engine.size, signal })) {
    for (const [at, child] of indexes.entries()) {
      members.set(child, {
        keyStart: places[3 * at] ?? 0,
        start: places[3 * at + 1] ?? 0,
        end: places[3 * at + 2] ?? 0,
      });
    }
  }
  return members;
}
