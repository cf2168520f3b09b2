import { changeOf } from '../edit/change.ts';
import { EditedDocument } from '../edit/edited-document.ts';
import { type Plan, type PlanOptions, startingAt } from '../edit/plan.ts';
import type { Source } from '../source/source.ts';
import { DraftWriter } from './draft-writer.ts';
import { gatherCalls, workOnEach } from './gather-calls.ts';
import { KnownNodes } from './known-nodes.ts';
import { readPatch } from './read-patch.ts';
import { type Comparison, differs } from './test-value.ts';
import { Trial } from './trial.ts';
import type { PatchEngine } from './worker/tasks.ts';

/** Rejects with the first test that fails. */
async function compareAll(engine: PatchEngine, source: Source, comparisons: readonly Comparison[]): Promise<void> {
  let first: { at: number; comparison: Comparison; actual: string } | undefined;
  await workOnEach([...comparisons.entries()], async ([at, comparison]) => {
    if (first) return;
    const { node, json } = comparison;
    const actual = await engine.call('findDifference', { source, span: { start: node.start, end: node.end }, json });
    if (actual !== undefined) first = [first ?? [], { at, comparison, actual }].flat().sort((a, b) => a.at - b.at)[0];
  });
  if (first) throw differs(first.comparison, first.actual);
}

/**
 * Works out what a JSON Patch (RFC 6902) does to the bytes, as one change. The root of JSON Lines counts as an array.
 * Rejects with a `PatchError`, or with a `LimitError` if the change is too large.
 */
export async function planPatch(document: EditedDocument, patch: Source, options: PlanOptions = {}): Promise<Plan> {
  const { signal, onProgress } = options;
  const operations = await readPatch(document, patch, { signal });
  const engine = gatherCalls(document.engine as PatchEngine, signal);
  const known = new KnownNodes(engine, document);
  const tryAll = () => new Trial(known, operations, document.index.stride);
  let trial = tryAll();
  for (let round = 1; known.hasMissed; round++) {
    await known.lookUpMissing();
    onProgress?.(round / (2 * round + 2));
    trial = tryAll();
  }
  await compareAll(engine, document.source, trial.comparisons);
  if (trial.failure) throw trial.failure;

  // The same version, but its calls are gathered.
  const unedited = EditedDocument.of(engine, document.original);
  const gathering = document.changes.length > 0 ? await unedited.after(document.changes, { signal }) : unedited;
  const splices = await new DraftWriter(engine, gathering).write(known.root, trial.root);
  signal?.throwIfAborted();
  onProgress?.(1);
  return {
    change: changeOf(startingAt(document, options), splices),
    count: splices.length > 0 ? trial.count : 0,
    rootGains: trial.root.is === 'list' ? trial.root.items.length - known.root.childCount : undefined,
  };
}
