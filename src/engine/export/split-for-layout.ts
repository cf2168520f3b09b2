import type { JsonNode } from '../document/node.ts';
import type { Span } from '../source/source.ts';
import { sizeOf } from '../source/source.ts';
import type { ExportJob } from './job.ts';

/** Bytes that can be laid out without knowing those around them. */
export interface Stretch extends Span {
  /** How many containers of a record are open at the start. Undefined inside a long string, which is only copied. */
  readonly depth: number | undefined;
}

type Cut = Omit<Stretch, 'end'>;

/** Cuts a value that stands at `depth`: a container at its checkpoints, and a string anywhere. */
async function* cutsWithin(job: ExportJob, node: JsonNode, depth: number): AsyncGenerator<Cut> {
  const { document, sizes, signal } = job;
  if (node.kind === 'string') {
    for (let start = node.start + 1; start < node.end; start += sizes.batchBytes) yield { start, depth: undefined };
    yield { start: node.end, depth };
  }
  for (const batch of document.batches(node, sizes.batchBytes)) {
    if (batch.firstIndex > 0) yield { start: batch.start, depth: depth + 1 };
    if (sizeOf(batch) <= sizes.batchBytes) continue;
    for (const child of await document.children(node, batch.firstIndex, batch.count, { signal })) {
      if (sizeOf(child) > sizes.batchBytes) yield* cutsWithin(job, child, depth + 1);
    }
  }
}

/** Stretches that cover the job's node, or with `ofChildren` just its children, however large any one value is. */
export async function stretchesOf(job: ExportJob, ofChildren: boolean): Promise<Stretch[]> {
  const { node } = job;
  const bracket = ofChildren && node.kind !== 'stream' ? 1 : 0;
  const cuts: Cut[] = [{ start: node.start + bracket, depth: 0 }];
  for await (const cut of cutsWithin(job, node, ofChildren ? -1 : 0)) cuts.push(cut);
  return cuts.map((cut, at) => ({ ...cut, end: cuts[at + 1]?.start ?? node.end - bracket }));
}
