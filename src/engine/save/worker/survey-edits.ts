import { countUpTo } from '../../../common/count-up-to.ts';
import { CARRIAGE_RETURN } from '../../../kernel/assembly/scan/bytes.ts';
import type { CallContext } from '../../../pool/types.ts';
import type { RewrittenText } from '../../input/origin.ts';
import { blocksOf } from '../../input/worker/rewrite/blocks.ts';
import type { Span } from '../../source/source.ts';
import { type Draft, edgesOf, isKept, runsOf } from '../shared/draft.ts';
import { type Block, type Replacement, replacementsIn } from './replacements.ts';
import { plainSeam, type Seam, SeamFinder } from './seam.ts';

/** Lines of plain text in a log, one after another, without the line end after the last. */
export interface PlainLines extends Span {
  readonly lineEnd: string;
}

/** A stretch of the rewritten text that edits have taken out. */
export interface Removal extends Span {
  /** Those that lay in it, as they were written. Nobody saw them there, so they are to stay. */
  readonly plainLines: PlainLines[];
}

export interface Survey {
  readonly seams: ReadonlyMap<number, Seam>;
  /** By their starts. */
  readonly removals: ReadonlyMap<number, Removal>;
}

function removalsOf(draft: Draft): Removal[] {
  const size = draft.firstAdded;
  const kept = [...runsOf(draft)].filter(isKept).sort((a, b) => a.start - b.start);
  return [...kept, { start: size, end: size }].flatMap(({ start: end }, at) => {
    const start = kept[at - 1]?.end ?? 0;
    return start < end ? [{ start, end, plainLines: [] }] : [];
  });
}

function addPlainLine({ plainLines }: Removal, { start, input }: Block, { from, to }: Replacement): void {
  const lineEnd = input[to - 1] === CARRIAGE_RETURN ? '\r\n' : '\n';
  const last = plainLines.at(-1);
  const isNext = last && last.end + last.lineEnd.length === start + from;
  if (isNext) plainLines.pop();
  plainLines.push({ start: isNext ? last.start : start + from, end: start + to + 1 - lineEnd.length, lineEnd });
}

/** Rewrites once more the blocks in which a draft has edits, to find where those are in the text as written. */
export async function surveyEdits(
  { settings, waypoints }: RewrittenText,
  draft: Draft,
  { signal, progress }: Pick<CallContext<number>, 'signal' | 'progress'>,
): Promise<Survey> {
  const { source, rewriting } = settings;
  const size = draft.firstAdded;
  const removals = removalsOf(draft);
  const searched = rewriting === 'prefixes' ? removals : [];
  const edges = edgesOf(draft).filter((edge) => edge < size);
  const seams = new Map([[size, plainSeam(source.size)]]);
  const waypointOffsets = waypoints.map(([, offset]) => offset);
  const waypointBefore = (offset: number) => waypoints[countUpTo(waypointOffsets, offset) - 1] ?? ([0, 0] as const);
  let [nextEdge, nextRemoval, reached] = [0, 0, 0];
  const nextWanted = () => Math.min(edges[nextEdge] ?? Infinity, searched[nextRemoval]?.start ?? Infinity);

  function lookAt(block: Block): void {
    const replacements = replacementsIn(block, rewriting);
    const finder = new SeamFinder(block, replacements, rewriting === 'colors');
    const end = reached + block.output.length;
    for (let edge = edges[nextEdge]; edge !== undefined && edge < end; edge = edges[++nextEdge]) {
      seams.set(edge, finder.at(edge - reached));
    }
    // A last line that has no line feed stands at the very end of the text.
    const passRemovals = (offset: number) => {
      while ((searched[nextRemoval]?.end ?? size) <= Math.min(offset, size - 1)) nextRemoval++;
    };
    for (const line of replacements.filter(({ is }) => is === 'plain-line')) {
      passRemovals(reached + line.start);
      const removal = searched[nextRemoval];
      if (removal && removal.start <= reached + line.start) addPlainLine(removal, block, line);
    }
    passRemovals(end);
    reached = end;
  }

  for (let start = 0; start < source.size && nextWanted() < size; ) {
    const waypoint = waypointBefore(nextWanted());
    if (waypoint[0] > start) [start, reached] = waypoint;
    for await (const block of blocksOf(settings, { start, end: source.size }, true)) {
      signal.throwIfAborted();
      lookAt(block);
      progress(reached / size);
      start = block.start + block.read;
      if (nextWanted() >= size || waypointBefore(nextWanted())[0] > start) break;
    }
  }
  return { seams, removals: new Map(removals.map((removal) => [removal.start, removal])) };
}
