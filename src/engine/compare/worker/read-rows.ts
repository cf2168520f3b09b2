import { countUpTo } from '../../../common/count-up-to.ts';
import { readWhole } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import {
  CHANGES_END,
  countOf,
  fieldOf,
  INDEX,
  OLD,
  oldIndexAfter,
  ROWS_END,
  STEP_DOUBLES,
  stepsOfBytes,
} from '../shared/steps.ts';
import type { ComparisonRow, LinePart, RowSide } from '../shared/types.ts';
import { NONE } from './align/fewest-edits.ts';
import { type BegunWalk, loadSteps, type StepsRequest } from './load-steps.ts';
import { partsOfValues } from './show-values.ts';
import type { Tape } from './tape.ts';
import type { Listener } from './walk-step.ts';

interface RowsRequest extends StepsRequest {
  /** As `describeSteps` gave them back. */
  readonly steps: Source;
  readonly oldIndex: number;
  readonly changesBefore: number;
  /** Among the rows of these steps. */
  readonly from: number;
  readonly to: number;
}

function sideOf(
  tape: Tape,
  value: number,
  path: RowSide['path'],
  parts: readonly LinePart[] = [],
): RowSide | undefined {
  if (value === NONE) return undefined;
  const start = tape.start(value);
  return { path, kind: tape.kind(value), start, end: start + tape.text(value).length, parts };
}

/** Walks again those steps that made the rows. */
export async function readComparisonRows(request: RowsRequest): Promise<ComparisonRow[]> {
  const { frame, from, to } = request;
  const all = stepsOfBytes(await readWhole(request.steps));
  const rowEnds = new Float64Array(countOf(all)).map((_, step) => fieldOf(all, step, ROWS_END));
  const first = countUpTo(rowEnds, from);
  const steps = all.subarray(first * STEP_DOUBLES, (countUpTo(rowEnds, to - 1) + 1) * STEP_DOUBLES);
  const { begin, free } = await loadSteps(request, steps);

  const rows: ComparisonRow[] = [];
  let next = rowEnds[first - 1] ?? 0;
  let changesBefore = request.changesBefore + (first > 0 ? fieldOf(all, first - 1, CHANGES_END) : 0);
  let oldIndex = first > 0 ? oldIndexAfter(all, first - 1) : request.oldIndex;
  let current: BegunWalk;
  const isWanted = () => next++ >= from && next <= to;

  const listener: Listener = {
    found(is, spot) {
      const { walk, key } = current;
      if (isWanted()) {
        const paths = walk.pathsOf(spot);
        const textOf = (tape: Tape, value: number) =>
          value === NONE || is === 'inside' ? undefined : tape.text(value);
        const parts = partsOfValues(textOf(walk.old, spot.old), textOf(walk.new, spot.new));
        rows.push({
          is,
          depth: Math.max(0, paths.old.length - 1),
          old: sideOf(walk.old, spot.old, paths.old, parts.old),
          new: sideOf(walk.new, spot.new, paths.new, parts.new),
          key: spot.parent || frame.keyParts === 0 ? undefined : key,
          changesBefore,
        });
      }
      if (is !== 'inside') changesBefore++;
    },
    same(spot, from, count) {
      if (!isWanted()) return;
      const { walk } = current;
      const parent = { path: walk.pathsOf(spot).old, start: walk.old.start(spot.old), kind: walk.old.kind(spot.old) };
      rows.push({ is: 'same', depth: parent.path.length, parent, from, count });
    },
  };

  for (let step = 0; step < countOf(steps); step++) {
    const count = fieldOf(steps, step, OLD + INDEX) - oldIndex;
    if (count > 0 && isWanted() && frame.container) {
      const parent = { ...frame.container, path: frame.paths.old };
      rows.push({ is: 'same', depth: parent.path.length, parent, from: oldIndex, count });
    }
    current = begin(step, 0, listener);
    current.walk.visit(current.top);
    oldIndex = oldIndexAfter(steps, step);
  }
  free();
  return rows;
}
