import { countUpTo } from '../../common/count-up-to.ts';
import type { Source, Span } from '../source/source.ts';
import { buildIndex } from './build-index.ts';
import { IndexBuilder, type KnownChildren } from './index-builder.ts';
import type { Tuning } from './shared/tuning.ts';
import type { SparseIndex } from './sparse-index.ts';
import type { Fault } from './worker/scan-range.ts';
import type { IndexEngine } from './worker/tasks.ts';

/** A stretch of the new source that the old one has too, from `otherStart` on. */
type Unchanged = Span & { readonly otherStart: number };

/** To pass over fewer strides than this saves less than the extra call costs. */
const LEAST_STRIDES = 4;

/** The longest runs of whole children in the unchanged stretches, in the new source's order. */
function knownChildren(old: SparseIndex, unchanged: Iterable<Unchanged>): KnownChildren[] {
  const leastBytes = LEAST_STRIDES * old.stride;
  const stretches: Unchanged[] = [];
  for (const stretch of unchanged) if (stretch.end - stretch.start >= leastBytes) stretches.push(stretch);
  stretches.sort((a, b) => a.otherStart - b.otherStart);
  const stretchStarts = stretches.map(({ otherStart }) => otherStart);
  const containers = [...old.containers.values()].sort((a, b) => a.start - b.start);
  const containerStarts = containers.map(({ start }) => start);

  const found: KnownChildren[] = [];
  for (const container of [old.stream, ...containers]) {
    const offsets = container.checkpointOffsets;
    if (container.end - container.start < leastBytes) continue;
    const first = Math.max(0, countUpTo(stretchStarts, container.start) - 1);
    for (const { start, end, otherStart } of stretches.slice(first, countUpTo(stretchStarts, container.end))) {
      // A byte to spare on either side, so that no token of the run is joined to an edit's.
      const [from, to] = [countUpTo(offsets, otherStart), countUpTo(offsets, otherStart + end - start - 1) - 1];
      const span = { start: offsets[from] ?? container.end, end: offsets[to] ?? 0 };
      if (span.end - span.start < leastBytes) continue;
      const inside = () =>
        containers.slice(countUpTo(containerStarts, span.start - 1), countUpTo(containerStarts, span.end - 1));
      found.push({ container, from, to, start: span.start + start - otherStart, inside });
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

/**
 * Validates and indexes a source that is much like one whose index is known, and scans only around what differs.
 * Returns the builder as it stands at the end, or at the first fault.
 */
export async function mendIndex(
  engine: IndexEngine,
  source: Source,
  { old, unchanged }: { old: SparseIndex; unchanged: Iterable<Unchanged> },
  { tuning, signal }: { tuning: Tuning; signal?: AbortSignal },
): Promise<{ builder: IndexBuilder; fault?: Fault }> {
  const { stride } = old;
  const builder = new IndexBuilder(stride);

  async function scanUpTo(end: number): Promise<Fault | undefined> {
    const { offset: start, state } = builder;
    if (end - start > tuning.rangeBytes) {
      const options = { tuning: { ...tuning, stride }, signal, strict: false, goal: end, limit: end, onRange() {} };
      return buildIndex(engine, source, builder, options);
    }
    if (end === start) return undefined;
    const request = { source, stride, strict: false, start, end, state };
    const result = await engine.call('scanRange', request, { signal, priority: 'user-blocking' });
    if (result.outcome === 'scanned') builder.add(result);
    return result.outcome === 'fault' ? result.fault : undefined;
  }

  for (const children of knownChildren(old, unchanged)) {
    if (children.start < builder.offset) continue;
    const fault = await scanUpTo(children.start);
    if (fault) return { builder, fault };
    builder.passOver(children);
  }
  const fault = await scanUpTo(source.size);
  // The lines of what was passed over have not been counted.
  builder.index.landmarks.length = 0;
  return { builder, fault };
}
