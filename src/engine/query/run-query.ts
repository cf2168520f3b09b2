import type { JsonDocument } from '../document/json-document.ts';
import { call, type Expression, newId, pipe } from '../jq/shared/expression.ts';
import { replace } from '../jq/shared/parts.ts';
import { SyntaxFault } from '../jq/syntax/cursor.ts';
import { parseProgram, type Surroundings } from '../jq/syntax/parse-program.ts';
import { blobSource } from '../source/source.ts';
import type { QueryInputs } from './inputs/query-input.ts';
import { runOnInputs } from './inputs/run-on-inputs.ts';
import { createJob } from './plan/create-job.ts';
import { withOtherFailures } from './plan/failures.ts';
import { type Chunk, DEFAULT_SIZES, type JobOptions, type Lines } from './plan/job.ts';
import { QueryError } from './shared/query-error.ts';
import type { QueryEngine } from './worker/tasks.ts';

export type { QueryInput } from './inputs/query-input.ts';

export interface QueryOptions extends JobOptions, Surroundings {
  /** Run the program once, on an array of all top-level values, rather than once for each. */
  slurp?: boolean;
  /** Run it once, on null. It can read the values with `input` and `inputs`. */
  nullInput?: boolean;
  /** Sort the keys of every object in the results. */
  sortKeys?: boolean;
  /** Hears what `debug` and `stderr` write. */
  onLog?: (text: string) => void;
  /** Hears at once of the first top-level value that the program fails on. The error is still thrown at the end. */
  onFailure?: (error: QueryError) => void;
  /** Hears that the program has called `halt`. */
  onHalt?: () => void;
  /** @internal */
  onHeld?: (chunk: Chunk) => void;
}

function parse(text: string, surroundings?: Surroundings): Promise<Expression> {
  return parseProgram(text, surroundings).catch((error) => {
    throw error instanceof SyntaxFault ? new QueryError('syntax', error.message, { place: error.place }) : error;
  });
}

/** The program's syntax error, if it has one. */
export function checkProgram(program: string, options?: QueryOptions): Promise<QueryError | undefined> {
  return parse(program, options).then(
    () => undefined,
    (error) => (error instanceof QueryError ? error : Promise.reject(error)),
  );
}

/** A long constant, such as a file given as a variable, would otherwise be posted and read again with every batch. */
function withLongLiteralsStored(program: Expression): Expression {
  const stored = new Map<string, Expression>();
  return replace(program, (part) => {
    if (part.type !== 'literal' || part.json.length <= DEFAULT_SIZES.literalBytes) return undefined;
    const known = stored.get(part.json);
    if (known) return known;
    const source = blobSource(new Blob([part.json]));
    return stored
      .set(part.json, { type: 'stored', id: newId(), source, span: { start: 0, end: source.size } })
      .get(part.json);
  });
}

/**
 * Runs a jq program on a complete document, and gives its results as JSON Lines. A chunk may end in mid-line.
 * A `QueryError` comes after all that jq would have printed.
 */
export function runQuery(engine: QueryEngine, document: JsonDocument, program: string, options?: QueryOptions): Lines {
  return runQueryOnInputs(engine, [{ document, isLast: true }], program, options);
}

/** The same on several documents, or on one that is being opened. They are asked for only as they are needed. */
export async function* runQueryOnInputs(
  engine: QueryEngine,
  inputs: QueryInputs,
  text: string,
  options: QueryOptions = {},
): Lines {
  const { slurp = false, nullInput = false, sortKeys, onLog, onHeld, onProgress } = options;
  const parsed = withLongLiteralsStored(await parse(text, options));
  const kept: { close(): Promise<void> }[] = [];
  let failure: QueryError | undefined;
  let failures = 0;
  const feed = {
    inputs,
    slurp,
    nullInput,
    jobFor(document?: JsonDocument) {
      const job = createJob(engine, document, { ...options, onProgress: document?.complete ? onProgress : undefined });
      return { ...job, onLog, onHeld, keep: kept.push.bind(kept) };
    },
    onFailure(error: QueryError, count: number) {
      if (!failure) options.onFailure?.(error);
      failure ??= error;
      failures += count;
    },
  };
  try {
    yield* runOnInputs(feed, sortKeys ? pipe(parsed, call('_sort_keys')) : parsed);
  } catch (error) {
    if (error instanceof Error && error.name === 'LimitError') throw new QueryError('too-large', error.message);
    const isQuietHalt = error instanceof QueryError && error.kind === 'halt' && error.status === undefined;
    if (!isQuietHalt) throw error;
    options.onHalt?.();
  } finally {
    for (const owned of kept.reverse()) await owned.close();
  }
  if (failure) throw withOtherFailures(failure, failures);
  onProgress?.(1);
}
