import type { Engine } from '../engine.ts';
import type { JsonDocument } from '../json-document.ts';
import { LIMITS } from '../limits.ts';
import { sizeOf } from '../source/source.ts';
import { eachRecord } from './plan/each-record.ts';
import { evaluate } from './plan/evaluate.ts';
import { withOtherFailures } from './plan/failures.ts';
import { type Chunk, createJob, type Job, type JobOptions, type Lines } from './plan/job.ts';
import { topLevelValues } from './plan/records.ts';
import { QueryError } from './query-error.ts';
import { needsTooMuch } from './refusals.ts';
import { type Steps, stepsOf } from './syntax/expression.ts';
import { parseProgram } from './syntax/parse.ts';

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
export async function checkProgram(engine: Engine, program: string, { signal }: { signal?: AbortSignal } = {}) {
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

async function* eachTopLevelValue(job: Job, steps: Steps): Lines {
  let first: QueryError | undefined;
  let failures = 0;
  yield* eachRecord(job, steps, topLevelValues(job.document), (error, count) => {
    first ??= error;
    failures += count;
  });
  if (first) throw withOtherFailures(first, failures);
}

function plan(job: Job, text: string, slurp: boolean): Lines {
  const { document } = job;
  if (!slurp && SLURPS.test(text)) return plan(job, text.replace(SLURPS, '.'), true);
  const program = parseProgram(text);
  if (!program) return leaveToJq(job, text, slurp);
  const steps = stepsOf(program.body);
  const planned = { ...job, definitions: program.definitions };
  if (slurp) return evaluate(planned, steps, { records: topLevelValues(document), steps: [] });
  if (document.root.kind === 'stream') return eachTopLevelValue(planned, steps);
  return evaluate(planned, steps, { document, node: document.root, path: [] });
}

/**
 * Runs a jq program on a complete document, and gives its results as JSON Lines. A chunk may end in mid-line.
 * A `QueryError` comes after all that jq would have printed.
 */
export async function* runQuery(
  engine: Engine,
  document: JsonDocument,
  program: string,
  options: QueryOptions = {},
): Lines {
  const { slurp = false, onLog, onHeld } = options;
  try {
    const syntaxError = await checkProgram(engine, program, options);
    if (syntaxError) throw syntaxError;
    yield* plan({ ...createJob(engine, document, options), onLog, onHeld }, program, slurp);
  } catch (error) {
    throw error instanceof Error && error.name === 'LimitError' ? new QueryError('too-large', error.message) : error;
  }
  options.onProgress?.(1);
}
