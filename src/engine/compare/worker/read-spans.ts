import { free } from '../../query/shared/spent-chunks.ts';
import { readInto } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';

/** Reading through a gap of this size costs about as much as one more read. */
const gapFor = (source: Source) => (source.kind === 'file' ? 2 ** 16 : 2 ** 20);
const MOST_AT_ONCE = 4 * 2 ** 20;

let scratch = new Uint8Array(0);

/** The positions of a list, by rising value. */
export function orderOf(values: Float64Array): Uint32Array {
  const order = Uint32Array.from(values.keys());
  const isSorted = values.every((value, at) => at === 0 || (values[at - 1] as number) <= value);
  return isSorted ? order : order.sort((a, b) => (values[a] as number) - (values[b] as number) || a - b);
}

/** Reads many stretches, in any order, by few reads. Those of no size are passed over. */
export async function readSpans(source: Source, starts: Float64Array, sizes: Float64Array) {
  const order = orderOf(starts).filter((span) => (sizes[span] as number) > 0);
  const bytes = new Uint8Array(sizes.reduce((sum, size) => sum + size, 0));
  const places = new Float64Array(starts.length);
  const startOf = (at: number) => starts[order[at] as number] as number;
  const endOf = (at: number) => startOf(at) + (sizes[order[at] as number] as number);

  for (let first = 0, filled = 0; first < order.length; ) {
    const start = startOf(first);
    let next = first + 1;
    while (
      next < order.length &&
      startOf(next) - endOf(next - 1) <= gapFor(source) &&
      endOf(next) - start <= MOST_AT_ONCE
    )
      next++;
    const isAlone = next === first + 1;
    if (!isAlone && scratch.length === 0) scratch = new Uint8Array(MOST_AT_ONCE);
    const length = endOf(next - 1) - start;
    await readInto(source, start, isAlone ? bytes.subarray(filled, filled + length) : scratch.subarray(0, length));
    for (; first < next; first++) {
      if (!isAlone) bytes.set(scratch.subarray(startOf(first) - start, endOf(first) - start), filled);
      places[order[first] as number] = filled;
      filled += endOf(first) - startOf(first);
    }
  }
  return {
    of: (span: number) => bytes.subarray(places[span], (places[span] as number) + (sizes[span] as number)),
    free: () => free(bytes.buffer),
  };
}
