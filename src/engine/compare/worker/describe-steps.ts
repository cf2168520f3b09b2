import type { CallContext } from '../../../pool/types.ts';
import { ByteSink } from '../../jq/worker/text/byte-sink.ts';
import { type Operation, templateOf } from '../shared/change-text.ts';
import type { Format, Position } from '../shared/frame.ts';
import {
  CHANGES_END,
  countOf,
  fieldOf,
  has,
  INDEX,
  NEW,
  OLD,
  oldIndexAfter,
  ROWS_END,
  STEP_DOUBLES,
  type Steps,
  shiftOf,
} from '../shared/steps.ts';
import { countField, emptyTally, fieldName } from '../shared/tally.ts';
import { type BegunWalk, compact, loadSteps, type StepsRequest } from './load-steps.ts';
import { textOfValues } from './show-values.ts';
import type { Listener, Spot } from './walk-step.ts';

interface DescribeRequest extends StepsRequest, Position {
  readonly steps: Steps;
  readonly format: Format;
}

const encoder = new TextEncoder();
const ASCII = /^[\0-~]*$/;

function write(sink: ByteSink, text: string | Uint8Array): void {
  if (typeof text !== 'string') sink.copy(text, 0, text.length);
  else if (ASCII.test(text)) sink.ascii(text);
  else write(sink, encoder.encode(text));
}

/** Writes the changes of some steps and counts them. It gives the steps back, with their counts of rows and changes. */
export async function describeSteps(request: DescribeRequest, context: CallContext) {
  const { frame, steps, format } = request;
  const { recordDepth } = frame;
  const areRecords = frame.rule?.holdsRecords;
  const { begin, free } = await loadSteps(request, steps);
  const sink = new ByteSink();
  const tally = emptyTally();
  const fields = new Set<string>();
  let { oldIndex, shift } = request;
  let rowCount = 0;
  let current: BegunWalk;

  function tell(op: Operation, spot: Spot): void {
    const { walk, key } = current;
    const paths = walk.pathsOf(spot);
    const old = op === 'add' ? undefined : walk.old.text(spot.old);
    const now = op === 'remove' ? undefined : walk.new.text(spot.new);
    const values = format === 'text' ? textOfValues(old, now) : { old: old && compact(old), new: now && compact(now) };
    for (const part of templateOf(format, { op, paths, key })) {
      write(sink, typeof part === 'string' ? part : (values[part.side] ?? ''));
    }
    tally.changeCount++;
    if (recordDepth === undefined) tally.changesOutsideRecords++;
    else if (paths.old.length > recordDepth) fields.add(fieldName(paths.old, recordDepth));
  }

  const listener: Listener = {
    found(is, spot) {
      rowCount++;
      if (is !== 'inside') tell(is, spot);
    },
    same: () => rowCount++,
  };

  for (let step = 0; step < countOf(steps); step++) {
    if (fieldOf(steps, step, OLD + INDEX) > oldIndex) rowCount++;
    current = begin(step, shift, listener);
    current.walk.visit(current.top);
    if (areRecords) tally[has(steps, step, OLD) ? (has(steps, step, NEW) ? 'changed' : 'removed') : 'added']++;
    for (const field of fields) countField(tally, field);
    fields.clear();
    oldIndex = oldIndexAfter(steps, step);
    shift += shiftOf(steps, step);
    steps[step * STEP_DOUBLES + ROWS_END] = rowCount;
    steps[step * STEP_DOUBLES + CHANGES_END] = tally.changeCount;
  }
  free();
  const bytes = sink.take();
  context.transfer(bytes.buffer, steps.buffer);
  return { bytes, tally, steps, rowCount };
}
