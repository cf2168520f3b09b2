import type { JsonDocument } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import { sizeOf } from '../source/source.ts';
import { createJob } from './plan/create-job.ts';
import { eachRecord } from './plan/each-record.ts';
import { withOtherFailures } from './plan/failures.ts';
import type { Chunk, Job, JobOptions, Lines } from './plan/job.ts';
import { evaluate } from './plan/job.ts';
import { topLevelValues } from './plan/records.ts';
import { QueryError } from './shared/query-error.ts';
import { needsTooMuch } from './shared/refusals.ts';
import { stepsOf } from './shared/syntax/expression.ts';
import { type Program, parseProgram } from './shared/syntax/parse.ts';
import type { QueryEngine } from './worker/tasks.ts';

/** How a program asks for all top-level values by itself. */
const SLURPS = /^\s*\[\s*\.\s*,\s*inputs\s*\](?=\s*(?:\|(?!=)|$))/;

export interface QueryOptions extends JobOptions {
  /** Run the program once, on an array of all top-level values, rather than once for each. */
  slurp?: boolean;
  /** Hears what `debug` and `stderr` write. */
  onLog?: (text: string) => void;
  /** @internal */
  onHeld?: (chunk: Chunk) => void;
}

/** The program's syntax error, if it has one. Real jq is loaded only for programs that the planner cannot vouch for. */
export async function checkProgram(engine: QueryEngine, program: string, { signal }: { signal?: AbortSignal } = {}) {
  if (parseProgram(program.replace(SLURPS, '.'))?.understood) return undefined;
  const fault = await engine.call('findSyntaxFault', program, { signal, priority: 'user-blocking' });
  return fault && new QueryError('syntax', fault.message, fault);
}

async function* leaveToJq(job: Job, program: string, slurp: boolean): Lines {
  const { source, root } = job.document;
  if (sizeOf(root) > LIMITS.jqInputBytes) throw new QueryError('too-large', needsTooMuch(sizeOf(root)));
  const request = { source, span: { start: root.start, end: root.end }, program, slurp };
  const { bytes, log, failure } = await job.engine.call('runWholeProgram', request, { signal: job.signal });
  if (log) job.onLog?.(log);
  if (bytes.length > 0) yield bytes;
  if (failure) throw withOtherFailures(new QueryError('runtime', failure.message), failure.count);
}

/** How far a program has got that runs on each top-level value. */
interface Headway {
  done: number;
  firstFailure?: QueryError;
  failures: number;
}

async function* eachTopLevelValue(job: Job, { body, definitions }: Program, headway: Headway): Lines {
  const { document } = job;
  const values = topLevelValues(document);
  const records = { ...values, from: headway.done, to: document.complete ? values.to : document.settledCount };
  if (records.to > records.from) {
    headway.done = records.to;
    yield* eachRecord({ ...job, definitions }, stepsOf(body), records, (error, count) => {
      headway.firstFailure ??= error;
      headway.failures += count;
    });
  }
  if (document.complete && headway.firstFailure) throw withOtherFailures(headway.firstFailure, headway.failures);
}

async function* plan(job: Job, text: string, slurp: boolean, headway: Headway): Lines {
  const { document } = job;
  if (!slurp && SLURPS.test(text)) return yield* plan(job, text.replace(SLURPS, '.'), true, headway);
  const program = parseProgram(text);
  if (program && !slurp && document.root.kind === 'stream') return yield* eachTopLevelValue(job, program, headway);
  if (!document.complete) return;
  if (!program) return yield* leaveToJq(job, text, slurp);
  const input = slurp ? { records: topLevelValues(document), steps: [] } : { document, node: document.root, path: [] };
  yield* evaluate({ ...job, definitions: program.definitions }, stepsOf(program.body), input);
}

/**
 * Runs a jq program on a complete document, and gives its results as JSON Lines. A chunk may end in mid-line.
 * A `QueryError` comes after all that jq would have printed.
 */
export function runQuery(engine: QueryEngine, document: JsonDocument, program: string, options?: QueryOptions): Lines {
  return runQueryInStages(engine, [document], program, options);
}

/** The same on a document that is being opened. A program that runs on each top-level value keeps up with it. */
export async function* runQueryInStages(
  engine: QueryEngine,
  stages: Iterable<JsonDocument> | AsyncIterable<JsonDocument>,
  program: string,
  options: QueryOptions = {},
): Lines {
  const { slurp = false, onLog, onHeld, onProgress } = options;
  const syntaxError = await checkProgram(engine, program, options);
  if (syntaxError) throw syntaxError;
  const headway: Headway = { done: 0, failures: 0 };
  for await (const document of stages) {
    const job = createJob(engine, document, { ...options, onProgress: document.complete ? onProgress : undefined });
    try {
      yield* plan({ ...job, onLog, onHeld }, program, slurp, headway);
    } catch (error) {
      throw error instanceof Error && error.name === 'LimitError' ? new QueryError('too-large', error.message) : error;
    }
  }
  onProgress?.(1);
}
