import { VIEW_VALUE } from '../../../kernel/assembly/query/codes.ts';
import type { Steps } from '../../jq/shared/expression.ts';
import { sizeOf } from '../../source/source.ts';
import { onJson, onSpan } from './each-value.ts';
import { assertLoadable } from './failures.ts';
import { evaluate, type Job, type Lines } from './job.ts';
import { onEachLine } from './on-each-line.ts';
import { withSpool } from './spool.ts';
import { holds, isPlain, type Located, type Value } from './value.ts';

/** The node that a value is, unless it is in the making. */
function nodeOf(value: Value): Located | undefined {
  if (!('records' in value)) return 'node' in value ? value : undefined;
  const { node, from, to, view, alone } = value.records;
  const isWhole = node.kind === 'array' && !alone && view === VIEW_VALUE && to - from === node.childCount;
  return isWhole && isPlain(value) ? value.records : undefined;
}

/** True if one worker takes it no longer than it would a batch. */
export function isSmall(job: Job, value: Value): boolean {
  if ('expression' in value) return !holds(value.expression);
  if ('records' in value && !isPlain(value)) return false;
  return sizeOf(('records' in value ? value.records : value).node) <= job.sizes.batchBytes;
}

function onLoaded(job: Job, steps: Steps, value: Value): Lines {
  if ('expression' in value) return onJson(job, [value.expression, ...steps], 'null');
  const whole = nodeOf(value);
  if (whole) return onSpan(job, steps, whole.document.source, whole.node, whole.document.hasBadBytes);
  return withSpool(job, async function* (spool) {
    for await (const chunk of evaluate({ ...job, intermediate: true }, [], value)) {
      assertLoadable(spool.size + chunk.length);
      await spool.write(chunk);
    }
    yield* onSpan(job, steps, await spool.finish(), { start: 0, end: spool.size });
  });
}

/** The last resort for a large value: all of it goes to one worker, for the first step and those that hold nothing. */
export function onWholeValue(job: Job, steps: Steps, value: Value): Lines {
  const holding = steps.findIndex((step, at) => at > 0 && holds(step));
  const count = holding < 0 ? steps.length : holding;
  return onEachLine(job, steps.slice(count), (job) => onLoaded(job, steps.slice(0, count), value));
}
