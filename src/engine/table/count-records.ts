import { LONGEST_LISTED } from '../../kernel/assembly/query/codes.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import { createJob } from '../query/plan/create-job.ts';
import { evaluate, type JobOptions } from '../query/plan/job.ts';
import { spend } from '../query/shared/spent-chunks.ts';
import { findMatches } from './find-matches.ts';
import { isField, namesFact } from './shared/column-path.ts';
import type { ValueCount } from './shared/counts.ts';
import { plainJson } from './shared/plain-json.ts';
import type { ColumnPath, TableSpec } from './shared/types.ts';
import { readerFor } from './table-program.ts';
import { firstRecord, listOf, parsed } from './table-records.ts';
import type { Tally } from './tally.ts';
import type { TableEngine } from './worker/tasks.ts';

/** The records of a container that pass a view's filters. */
export interface Matching {
  readonly engine: TableEngine;
  readonly document: JsonDocument;
  readonly node: JsonNode;
  readonly spec: TableSpec;
}

/** Counts those that the tally has not reached yet, once their fields have been stored. */
export async function countRecords(matching: Matching, tally: Tally, options: JobOptions = {}): Promise<void> {
  const { engine, document, spec } = matching;
  const node = document.refresh(matching.node);
  const job = createJob(engine, document, options);

  async function countUpTo(childCount: number): Promise<void> {
    while (Math.max(tally.reached, firstRecord(spec)) < childCount) {
      for await (const { bytes } of findMatches(job, { ...node, childCount }, spec, tally.reached, tally)) spend(bytes);
    }
  }

  for await (const _ of tally.store.fill(job, node, tally.columns)) {
    const stored = Math.min(node.childCount, tally.stored);
    if (tally.store.conditionsFor(spec, stored)) await countUpTo(stored);
  }
  await countUpTo(node.childCount);
  if (tally.chooseSeries(job.sizes)) await countUpTo(node.childCount);
}

/** The most common values of a field, however many different ones it has. */
export async function commonValues(
  { engine, document, node, spec }: Matching,
  path: ColumnPath,
  most: number,
  options: JobOptions = {},
): Promise<ValueCount[]> {
  const inEntries = namesFact(spec) || !isField(path);
  const list = listOf(document, document.refresh(node), { ...spec, sort: [] }, inEntries);
  const steps = parsed([
    `map(${readerFor(inEntries)(path)} | scalars) | group_by(.) | map([length, .[0]]) | sort_by(-.[0])`,
    `.[:${most}][] | select(.[1] | tojson | utf8bytelength <= ${LONGEST_LISTED})`,
  ]);
  const chunks = [];
  for await (const chunk of evaluate(createJob(engine, document, options), steps, list)) chunks.push(chunk);
  const lines = (await new Blob(chunks).text()).split('\n').filter(Boolean);
  return lines.map((line) => ({
    count: Number.parseInt(line.slice(1), 10),
    json: plainJson(line.slice(line.indexOf(',') + 1, -1)),
  }));
}
