// The operations that read all of a node, and may change it in millions of places.
import { mapInOrder } from '../../pool/index.ts';
import type { JsonNode, Trail } from '../document/node.ts';
import { createJob } from '../query/plan/create-job.ts';
import { planSearch } from '../search/search-document.ts';
import type { PieceRequest } from '../search/worker/piece-search.ts';
import { findMatches } from '../table/find-matches.ts';
import type { TableSpec } from '../table/shared/types.ts';
import { progressAt } from '../tree/split-into-pieces.ts';
import { ChangeWriter, type Starting } from './change.ts';
import type { EditedDocument } from './edited-document.ts';
import type { Operation } from './operations.ts';
import type { Plan, PlanOptions } from './plan.ts';
import { type ChildSplice, spliceChildren } from './splice-children.ts';

interface Target {
  readonly document: EditedDocument;
  readonly trail: Trail;
  readonly starting: Starting;
}

/** The records that pass the filters, as runs. */
async function* matchingRuns(document: EditedDocument, node: JsonNode, spec: TableSpec, options: PlanOptions) {
  const job = createJob(document.engine, document, { signal: options.signal });
  let run = { from: 0, count: 0 };
  for await (const { bytes, to } of findMatches(job, node, { header: spec.header, filters: spec.filters }, 0)) {
    for (const position of new Float64Array(bytes.slice().buffer)) {
      if (position !== run.from + run.count) {
        if (run.count > 0) yield run;
        run = { from: position, count: 0 };
      }
      run.count++;
    }
    options.onProgress?.(to / node.childCount);
  }
  if (run.count > 0) yield run;
}

export async function planRemoval(
  { document, trail, starting }: Target,
  spec: TableSpec,
  options: PlanOptions,
): Promise<Plan> {
  const node = trail.at(-1) ?? document.root;
  const writer = new ChangeWriter(starting);
  let count = 0;
  async function* counted(): AsyncGenerator<ChildSplice> {
    for await (const run of matchingRuns(document, node, spec, options)) {
      count += run.count;
      yield run;
    }
  }
  for await (const splices of spliceChildren(document, node, counted(), { signal: options.signal })) {
    for (const splice of splices) writer.splice(splice);
  }
  return { change: writer.finish(), count, rootGains: trail.length === 0 ? -count : 0 };
}

export async function planReplacement(
  { document, trail, starting }: Target,
  { query, replacement }: Operation & { kind: 'replace-all' },
  { signal, onProgress }: PlanOptions,
): Promise<Plan> {
  const { engine, format } = document;
  const { node, requests } = await planSearch(document, query, { under: trail, signal });
  const replacesWholeTokens = Boolean(format.rewritings?.length);
  const replaceIn = async (request: PieceRequest, signal: AbortSignal) => ({
    request,
    ...(await engine.call('replaceMatches', { ...request, replacement, replacesWholeTokens }, { signal })),
  });
  const writer = new ChangeWriter(starting);
  let total = 0;
  for await (const { request, count, places, text } of mapInOrder(requests, replaceIn, {
    ahead: 2 * engine.size,
    signal,
  })) {
    for (let at = 0, used = 0; at < places.length; at += 3) {
      const length = places[at + 2] ?? 0;
      writer.splice({
        start: places[at] ?? 0,
        end: places[at + 1] ?? 0,
        content: [text.subarray(used, used + length)],
      });
      used += length;
    }
    total += count;
    onProgress?.(progressAt(node, request.piece));
  }
  return { change: writer.finish(), count: total, rootGains: 0 };
}
