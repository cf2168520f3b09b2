// Steps are described in the old document's order, in which their new children may lie anywhere. So those children are
// read in their own order first, and carried along with their steps. Neither file is then read out of order.
import type { CallContext } from '../../../pool/types.ts';
import { free } from '../../query/shared/spent-chunks.ts';
import { readWhole } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import {
  CARRIED,
  countOf,
  fieldOf,
  has,
  INDEX,
  NEW,
  OLD,
  SIZE,
  START,
  STEP_BYTES,
  STEP_DOUBLES,
  stepAt,
  stepsOfBytes,
} from '../shared/steps.ts';
import type { Spread } from './join-bucket.ts';
import { layOutBuckets } from './lay-out-buckets.ts';
import { orderOf, readSpans } from './read-spans.ts';

interface CarryRequest extends Spread {
  readonly steps: Source;
  /** The new document's. */
  readonly source: Source;
  readonly mostBytes: number;
}

const padded = (size: number) => Math.ceil(size / 8) * 8;

/** Gives each step followed by its new child. Those of added children have a second row of buckets to themselves. */
export async function carryChildren(request: CarryRequest, context: CallContext) {
  const { source, mostBytes, bucketCount, oldCount, newCount } = request;
  const steps = stepsOfBytes(await readWhole(request.steps));
  const count = countOf(steps);
  const starts = Float64Array.from({ length: count }, (_, step) => fieldOf(steps, step, NEW + START));
  const sizes = starts.map((_, step) => {
    const size = fieldOf(steps, step, NEW + SIZE);
    return has(steps, step, OLD) && size <= mostBytes ? size : 0;
  });
  const children = await readSpans(source, starts, sizes);
  const shareOf = (step: number) =>
    has(steps, step, OLD)
      ? fieldOf(steps, step, OLD + INDEX) / oldCount
      : 1 + fieldOf(steps, step, NEW + INDEX) / newCount;

  const buckets = new Uint32Array(count).map((_, step) => shareOf(step) * bucketCount);
  const rooms = buckets.map((_, step) => STEP_BYTES + padded(sizes[step] as number));
  const { bytes, ends, offsets } = layOutBuckets(buckets, 2 * bucketCount, rooms);
  const doubles = stepsOfBytes(bytes);
  for (const [step, offset] of offsets.entries()) {
    doubles.set(stepAt(steps, step), offset / 8);
    if (sizes[step] === 0) continue;
    doubles[offset / 8 + CARRIED] = 0;
    bytes.set(children.of(step), offset + STEP_BYTES);
  }
  children.free();
  free(steps.buffer);
  context.transfer(bytes.buffer);
  return { bytes, ends };
}

/** The steps of such a bucket in order, each knowing where in the bucket its child is. */
export async function orderSteps(bucket: Source, context: CallContext) {
  const doubles = stepsOfBytes(await readWhole(bucket));
  const places: number[] = [];
  for (let at = 0; at < doubles.length; at += STEP_DOUBLES) {
    places.push(at);
    if (doubles[at + CARRIED] !== 0) continue;
    doubles[at + CARRIED] = 8 * at + STEP_BYTES;
    at += padded(doubles[at + NEW + SIZE] as number) / 8;
  }
  const indexes = Float64Array.from(
    places,
    (at) => doubles[at + (doubles[at + OLD + SIZE] ? OLD : NEW) + INDEX] as number,
  );
  const steps = new Float64Array(places.length * STEP_DOUBLES);
  for (const [to, from] of orderOf(indexes).entries()) {
    steps.set(doubles.subarray(places[from], (places[from] as number) + STEP_DOUBLES), to * STEP_DOUBLES);
  }
  free(doubles.buffer);
  context.transfer(steps.buffer);
  return steps;
}
