// Steps that are no work on records themselves, but whose parts may be.

import { VIEW_VALUE } from '../../../kernel/assembly/query/codes.ts';
import { sizeOf } from '../../source/source.ts';
import { QueryError } from '../shared/query-error.ts';
import { needsTooMuch } from '../shared/refusals.ts';
import {
  argumentOf,
  call,
  type Expression,
  ITERATE,
  index,
  integerOf,
  keyOf,
  literal,
  pipe,
  type Steps,
  signatureOf,
  stepsOf,
} from '../shared/syntax/expression.ts';
import { onJson, onWholeNode } from './each-record.ts';
import { combines, replaceReaders, scans } from './expression-shapes.ts';
import { isRuntimeError } from './failures.ts';
import type { Chunk, Job, Lines } from './job.ts';
import { evaluate } from './job.ts';
import { encode, firstLines, joined } from './lines.ts';
import { itemsOf, onLines, onMadeList } from './list.ts';
import type { Located, Value } from './value.ts';
import { isPlain } from './value.ts';

/** The node that a value is, unless it is a list in the making. */
function nodeOf(value: Value): Located | undefined {
  if (!('records' in value)) return value;
  const { node, from, to, view, alone } = value.records;
  const isWhole = node.kind === 'array' && !alone && view === VIEW_VALUE && to - from === node.childCount;
  return isWhole && isPlain(value) ? value.records : undefined;
}

/** Gathers lines in memory, and gives up as soon as they are more than can be loaded. */
async function gather(job: Job, lines: Lines, into: Chunk[]): Promise<void> {
  let size = into.reduce((total, { length }) => total + length, 0);
  for await (const chunk of lines) {
    into.push(chunk);
    size += chunk.length;
    if (size > job.sizes.containerBytes) throw new QueryError('too-large', needsTooMuch(size));
  }
}

/** The last resort: the whole value goes to one worker. */
export async function* onWholeValue(job: Job, steps: Steps, value: Value): Lines {
  const node = nodeOf(value);
  if (node) return yield* onWholeNode(job, steps, node);
  const json: Chunk[] = [];
  if ('records' in value) await gather(job, joined(itemsOf({ ...job, intermediate: true }, value)), json);
  yield* onJson(job, steps, ...json);
}

/** The lines before a runtime error, which goes to `onError`. */
async function* untilError(lines: Lines, onError: (error: QueryError) => void): Lines {
  try {
    yield* lines;
  } catch (error) {
    if (!isRuntimeError(error)) throw error;
    onError(error);
  }
}

function isWorthSplitting(job: Job, expression: Expression, value: Value): boolean {
  let isPlanned = true;
  replaceReaders(expression, (reader) => {
    const [first] = stepsOf(reader);
    isPlanned &&= scans(reader) || keyOf(first) !== undefined || signatureOf(first) === 'type/0';
    return reader;
  });
  return isPlanned && sizeOf(('records' in value ? value.records : value).node) > job.sizes.batchBytes;
}

/** Works out each part that reads the value, then combines their results: `{count: length, top: max_by(.size)}`. */
async function* onResultsOfParts(job: Job, expression: Expression, rest: Steps, value: Value): Lines {
  const readers: Expression[] = [];
  replaceReaders(expression, (reader) => readers[readers.push(reader) - 1] ?? reader);
  const json: Chunk[] = [encode('[')];
  const replacements: Expression[] = [];
  for (const [position, reader] of readers.entries()) {
    let results = pipe(index(position), ITERATE);
    // An error must wait its turn, as it may be in a branch that is not taken.
    const lines = untilError(evaluate({ ...job, intermediate: true }, stepsOf(reader), value), ({ reason }) => {
      results = { type: 'comma', left: results, right: call('error', literal(reason)) };
    });
    await gather(job, joined(lines, position > 0 ? ',[' : '[', ']'), json);
    replacements.push(results);
  }
  const combined = replaceReaders(expression, (reader) => replacements.shift() ?? reader);
  yield* onJson(job, [...stepsOf(combined), ...rest], ...json, ']');
}

async function* limit(job: Job, count: number, values: Expression, rest: Steps, value: Value): Lines {
  const produce = (job: Job) => firstLines(evaluate(job, stepsOf(values), value), count);
  if (rest.length === 0) return yield* produce(job);
  let failure: QueryError | undefined;
  yield* onLines(job, [ITERATE, ...rest], (job) =>
    untilError(produce(job), (error) => {
      failure = error;
    }),
  );
  if (failure) throw failure;
}

async function* select(job: Job, condition: Expression, rest: Steps, value: Value): Lines {
  const verdicts = [...stepsOf(condition), call('select', pipe()), literal(0)];
  for await (const { length } of evaluate({ ...job, intermediate: true }, verdicts, value)) {
    for (let line = 0; line < length / '0\n'.length; line++) yield* evaluate(job, rest, value);
  }
}

export async function* evaluateParts(job: Job, step: Expression, rest: Steps, value: Value): Lines {
  const name = signatureOf(step);
  const count = name === 'limit/2' ? (integerOf(argumentOf(step)) ?? -1) : -1;
  if ('records' in value && value.steps.length > 0) {
    // The list's own errors come before anything that its parts give, and it is better made once than for each part.
    yield* onMadeList(job, [step, ...rest], value);
  } else if (step.type === 'comma' && isWorthSplitting(job, step, value)) {
    for (const branch of [step.left, step.right]) yield* evaluate(job, [...stepsOf(branch), ...rest], value);
  } else if (count >= 0 && scans(step)) {
    yield* limit(job, count, argumentOf(step, 1), rest, value);
  } else if (step.type === 'array' && scans(step.items)) {
    yield* onLines(job, rest, (job) => evaluate(job, stepsOf(step.items), value));
  } else if (name === 'select/1' && isWorthSplitting(job, argumentOf(step), value)) {
    yield* select(job, argumentOf(step), rest, value);
  } else if (combines(step) && isWorthSplitting(job, step, value)) {
    yield* onResultsOfParts(job, step, rest, value);
  } else {
    yield* onWholeValue(job, [step, ...rest], value);
  }
}
