import { type ContainerKind, isContainer, type Row } from '../document/node.ts';
import { free } from '../query/shared/spent-chunks.ts';
import type { Source } from '../source/source.ts';
import { alignInOrder } from './align-in-order.ts';
import { isList } from './find-record-lists.ts';
import { awaitBoth, type Both, both, type CompareJob } from './job.ts';
import { joinByKey, type Matched } from './join-by-key.ts';
import { Level } from './level.ts';
import type { Work } from './part.ts';
import { readKeyParts } from './record-key.ts';
import type { Format, Frame } from './shared/frame.ts';
import { joinKey } from './shared/join-key.ts';
import { childRule } from './shared/rules.ts';
import {
  countOf,
  fieldOf,
  has,
  INDEX,
  NEW,
  OLD,
  oldIndexAfter,
  SIZE,
  STEP_DOUBLES,
  type Steps,
  shiftOf,
} from './shared/steps.ts';
import { emptyTally } from './shared/tally.ts';
import { writeWhole } from './write-whole.ts';

const COLUMNS = { old: OLD, new: NEW };

/** The level of two containers, given where they are and what applies there. */
export function levelOf(
  job: CompareJob,
  nodes: Level['nodes'],
  { rule, paths, recordDepth, key }: Pick<Frame, 'rule' | 'paths' | 'recordDepth' | 'key'>,
  place?: { parent: Level; index: number },
): Level {
  const holdsRecords = rule?.holdsRecords;
  const frame: Frame = {
    seed: job.seed,
    rule,
    keyParts: holdsRecords && isList(nodes.old) ? job.key.length : 0,
    container: { kind: nodes.old.kind as ContainerKind, start: nodes.old.start },
    paths,
    recordDepth: holdsRecords ? paths.old.length + 1 : recordDepth,
    key,
  };
  return new Level(frame, nodes, place);
}

/** Has a worker describe some steps, each of which is sure to make a change. */
export function* describeSteps(
  job: CompareJob,
  format: Format,
  level: Level,
  steps: Steps,
  carried?: Source,
): Generator<Work> {
  const count = countOf(steps);
  if (count === 0) return;
  const tally = emptyTally();
  yield { rows: level.show(tally), tally };
  const { frame, oldIndex, shift, recordFields } = level;
  level.oldIndex = oldIndexAfter(steps, count - 1);
  for (let step = 0; step < count; step++) level.shift += shiftOf(steps, step);
  const sources = { ...both((side) => job.documents[side].source), carried };
  yield async (signal) => {
    const request = { frame, sources, steps, format, oldIndex, shift };
    const described = await job.engine.call('describeSteps', request, { signal, transfer: [steps.buffer] });
    const { bytes, tally, rowCount } = described;
    return { bytes, tally, recordFields, page: { frame, steps: described.steps, oldIndex, rowCount } };
  };
}

/** Takes one step, a child of which is large. */
async function* takeLargeStep(job: CompareJob, format: Format, level: Level, steps: Steps): AsyncGenerator<Work> {
  const { frame } = level;
  const rows: Both<Row | undefined> = await awaitBoth(async (side) => {
    if (!has(steps, 0, COLUMNS[side])) return undefined;
    return (await job.documents[side].children(level.nodes[side], fieldOf(steps, 0, COLUMNS[side] + INDEX), 1, job))[0];
  });
  const { old, new: now } = rows;
  if (old?.kind === 'string' && now?.kind === 'string') return yield* describeSteps(job, format, level, steps);

  const index = fieldOf(steps, 0, OLD + INDEX);
  const name = (old ?? now)?.key;
  const paths = {
    old: [...frame.paths.old, name ?? index],
    new: [...frame.paths.new, name ?? now?.index ?? index],
    patched: [...frame.paths.patched, name ?? index + level.shift],
  };
  const keySide = now ? 'new' : 'old';
  const key = frame.keyParts > 0 ? joinKey(await readKeyParts(job, keySide, paths[keySide])) : frame.key;
  if (old && now && isContainer(old.kind) && old.kind === now.kind) {
    const inside = { rule: childRule(frame.rule, name ?? index), paths, recordDepth: frame.recordDepth, key };
    return yield* compareChildren(job, format, levelOf(job, { old, new: now }, inside, { parent: level, index }));
  }

  const tally = emptyTally();
  yield { rows: [...level.show(tally), ...level.foldUpTo(index)], tally };
  level.oldIndex = oldIndexAfter(steps, 0);
  level.shift += shiftOf(steps, 0);
  yield* writeWhole(job, format, { op: old ? (now ? 'replace' : 'remove') : 'add', paths, key }, rows, level);
}

function match(job: CompareJob, { frame, nodes }: Level): AsyncGenerator<Matched> {
  const containers = both((side) => ({ side, node: nodes[side], path: frame.paths[side] }));
  const { rule, keyParts } = frame;
  return isList(nodes.old) && keyParts === 0
    ? alignInOrder(job, containers, rule)
    : joinByKey(job, containers, { rule, keyParts });
}

/** Matches the children of two containers, and goes through those that differ. */
export async function* compareChildren(job: CompareJob, format: Format, level: Level): AsyncGenerator<Work> {
  const { walkBytes, pageBytes, pageSteps } = job.sizes;
  for await (const matched of match(job, level)) {
    if ('spent' in matched) {
      yield matched;
      continue;
    }
    const { steps, carried } = matched;
    const stretch = (from: number, to: number) => steps.slice(from * STEP_DOUBLES, to * STEP_DOUBLES);
    let [from, bytes] = [0, 0];
    for (let step = 0; step < countOf(steps); step++) {
      const [oldSize, newSize] = [fieldOf(steps, step, OLD + SIZE), fieldOf(steps, step, NEW + SIZE)];
      const isLarge = Math.max(oldSize, newSize) > walkBytes;
      if (isLarge || bytes >= pageBytes || step - from >= pageSteps) {
        yield* describeSteps(job, format, level, stretch(from, step), carried);
        [from, bytes] = [step + Number(isLarge), 0];
      }
      if (isLarge) yield* takeLargeStep(job, format, level, stretch(step, from));
      else bytes += oldSize + newSize;
    }
    yield* describeSteps(job, format, level, stretch(from, countOf(steps)), carried);
    free(steps.buffer);
  }
  if (level.isShown) yield { rows: level.foldUpTo(level.nodes.old.childCount) };
}
