import { call, IDENTITY, isIterate, json, type Steps, stepsOf } from '../../jq/shared/expression.ts';
import { eachRecord } from './each-record.ts';
import type { Job, Lines, Produce } from './job.ts';
import { evaluate } from './job.ts';
import { heldBack, joined } from './lines.ts';
import { topLevelValues } from './records.ts';
import { sortedLines } from './sort.ts';
import { withSpool } from './spool.ts';
import type { List } from './value.ts';

export function itemsOf(job: Job, list: List): Lines {
  return list.order ? sortedLines(job, list) : eachRecord(job, list.steps, list.records);
}

/** Throws the first error that the list's steps, or the key that it was last sorted by, meet. */
export async function assertCanBeMade(job: Job, { records, steps, order }: List): Promise<void> {
  await eachRecord(job, [...steps, ...stepsOf(order?.keys[0]?.of ?? IDENTITY), call('empty')], records).next();
}

export function printList(job: Job, list: List): Lines {
  const line: Produce = (job) => joined(itemsOf(job, list));
  // A sort has met any error before it gives its first item.
  return list.steps.length > 0 && !list.order ? heldBack(job, line) : line(job);
}

/** Runs the steps on an array of the lines that `produce` gives. */
export function onLines(job: Job, steps: Steps, produce: Produce): Lines {
  if (steps.length === 0) return heldBack(job, (job) => joined(produce(job)));
  return withSpool(job, async function* (spool) {
    await spool.writeAll(produce({ ...job, intermediate: true, isHeldBack: true }));
    const document = await spool.open();
    yield* evaluate(
      job,
      steps,
      document ? { records: topLevelValues(document), steps: [] } : { expression: json('[]') },
    );
  });
}

/** The same, for lines that can only fail before the first, and so may go straight out. */
export function onSureLines(job: Job, steps: Steps, produce: Produce): Lines {
  if (steps.length === 0) return joined(produce(job));
  return steps.length === 1 && isIterate(steps[0]) ? produce(job) : onLines(job, steps, produce);
}

/** Makes the array, and runs the steps on that. */
export function onMadeList(job: Job, steps: Steps, list: List): Lines {
  return (list.order ? onSureLines : onLines)(job, steps, (job) => itemsOf(job, list));
}
