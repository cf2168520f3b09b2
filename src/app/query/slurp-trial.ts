// Whether a program was meant for each record or for an array of them is found by trying it on a few.

import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import { openDocument } from '../../engine/input/open-document.ts';
import { runQuery } from '../../engine/query/run-query.ts';
import { QueryError } from '../../engine/query/shared/query-error.ts';
import { blobSource } from '../../engine/source/source.ts';
import type { Request } from './query-request.ts';
import { sampleRecords } from './sample-records.ts';

/** A program may never end, or give results for ever. Neither shows that it is wrong. */
const GIVE_UP_ON_RUN_MS = 5000;
/** A trial has dozens of runs, which add up on a busy machine. */
const GIVE_UP_MS = 30_000;
const MOST_RESULT_BYTES = 16 * 2 ** 20;
const MOST_BEGINNINGS = 12;

export interface Trial {
  readonly engine: Engine;
  readonly document: JsonDocument;
  readonly signal: AbortSignal;
}

async function errorOn({ engine, signal }: Trial, records: readonly string[], { program, slurp }: Request) {
  const sample = await openDocument(engine, blobSource(new Blob([`${records.join('\n')}\n`])), { signal });
  try {
    let bytes = 0;
    const limited = AbortSignal.any([signal, AbortSignal.timeout(GIVE_UP_ON_RUN_MS)]);
    for await (const chunk of runQuery(engine, sample, program, { slurp, signal: limited })) {
      bytes += chunk.length;
      if (bytes > MOST_RESULT_BYTES) break;
    }
    return undefined;
  } catch (error) {
    if (error instanceof QueryError) return error;
    throw error;
  } finally {
    await sample.close();
  }
}

/**
 * The shortest beginning of the pipeline that fails on the records, if the whole does. What comes after it is no
 * evidence: `map(select(.rare)) | add / length` fails on a slurped sample only because the sample is small.
 */
async function failingPart(trial: Trial, records: readonly string[], { program, slurp }: Request) {
  const fails = async (part: string) => (await errorOn(trial, records, { program: part, slurp }))?.kind === 'runtime';
  if (!(await fails(program))) return undefined;
  // A cut inside brackets or a string is a syntax error, and so is passed over.
  for (const { index } of [...program.matchAll(/\|/g)].slice(0, MOST_BEGINNINGS)) {
    if (await fails(program.slice(0, index))) return program.slice(0, index);
  }
  return program;
}

/** A trial that cannot be finished finds nothing. The run itself reports any fault in reading. */
async function briefly<Finding>(trial: Trial, find: (trial: Trial) => Promise<Finding>) {
  const signal = AbortSignal.any([trial.signal, AbortSignal.timeout(GIVE_UP_MS)]);
  return find({ ...trial, signal }).catch(() => undefined);
}

/** jq's complaint, if the program fails on every sampled record and Slurp mends that. Most pass on the first. */
export function whySlurpIsNeeded(trial: Trial, program: string): Promise<string | undefined> {
  return briefly(trial, async (trial) => {
    const records: string[] = [];
    let reason: string | undefined;
    for await (const record of sampleRecords(trial.document, trial.signal)) {
      const error = await errorOn(trial, [record], { program, slurp: false });
      if (error?.kind !== 'runtime') return undefined;
      reason ??= error.reason;
      records.push(record);
    }
    // On the records together, a program that reads `inputs` may not fail after all.
    const part = reason && (await failingPart(trial, records, { program, slurp: false }));
    return part && !(await errorOn(trial, records, { program: part, slurp: true })) ? reason : undefined;
  });
}

/** Whether a request that failed on the document is likely to work with Slurp switched, if that can be told. */
export async function worksTheOtherWay(trial: Trial, request: Request): Promise<boolean | undefined> {
  // A document of one value never needs Slurp, but has no records to try.
  if (trial.document.root.kind !== 'stream') return request.slurp ? undefined : false;
  return briefly(trial, async (trial) => {
    const records: string[] = [];
    for await (const record of sampleRecords(trial.document, trial.signal)) records.push(record);
    if (records.length === 0) return undefined;
    const program = await failingPart(trial, records, request);
    if (!program) return false;
    if (!request.slurp) return !(await errorOn(trial, records, { program, slurp: true }));
    for (const record of records) if (!(await errorOn(trial, [record], { program, slurp: false }))) return true;
    return false;
  });
}
