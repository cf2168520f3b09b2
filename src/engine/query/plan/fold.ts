// `reduce` and `foreach`. The source runs on every core, and its values go through one worker at a time, in order.
import {
  binary,
  call,
  EMPTY,
  type Expression,
  type Fold,
  IDENTITY,
  isIdentity,
  pipe,
  type Steps,
  stepsOf,
  variable,
} from '../../jq/shared/expression.ts';
import { substitute } from '../../jq/shared/parts.ts';
import { isPure, readsInput } from '../../jq/shared/traits.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import type { QueryError } from '../shared/query-error.ts';
import { linesOf, onJson } from './each-value.ts';
import { givesOne } from './expression-shapes.ts';
import { assertLoadable } from './failures.ts';
import { gatherFew } from './gather.ts';
import { forWorkers, hoisted } from './hoist.ts';
import { inParts } from './in-parts.ts';
import { type Chunk, evaluate, type Job, type Lines } from './job.ts';
import { concatenated, joined, untilError } from './lines.ts';
import { onEachLine, wholeLines } from './on-each-line.ts';
import { fieldsOfVariable, keeping } from './projection.ts';
import { Spool } from './spool.ts';
import { holds, holdsStream, NULL, type Value } from './value.ts';

async function inMemory(lines: AsyncIterable<Chunk>): Promise<Chunk> {
  const chunks: Chunk[] = [];
  let size = 0;
  for await (const chunk of lines) {
    size += chunk.length;
    assertLoadable(size);
    chunks.push(chunk);
  }
  return concatenated(chunks);
}

/** A `reduce` over few values, as a pipe with a step for each. Its state may then be of any size. */
async function unrolled(job: Job, { source, id, start, update }: Fold, input: Value): Promise<Expression | undefined> {
  if (!isPure(source) || holdsStream(source)) return undefined;
  const few = await gatherFew(job, source, input);
  if (!few || few.error || few.values.length > job.sizes.fewValues) return undefined;
  const step = givesOne(update) ? update : jq`[${update}] | .[-1]`;
  return pipe(start, ...few.values.map((value) => substitute(step, id, value)));
}

/** The term of a `reduce` that only adds up something of each value, as in `. + $x.price`. */
function termOf({ update, extract }: Fold): Expression | undefined {
  if (extract || update.type !== 'binary' || update.operator !== '+' || !isIdentity(update.left)) return undefined;
  const { right } = update;
  return givesOne(right) && isPure(right) && !readsInput(right) ? right : undefined;
}

const isNumber = ([first = 0]: Chunk) => /[-\d]/.test(String.fromCharCode(first));

/** The kernel adds the numbers of an array without making a value of each. */
async function sumOf(job: Job, lines: readonly Chunk[]): Promise<Chunk> {
  return inMemory(onJson(job, [call('add')], await inMemory(joined(lines))));
}

/** What `foreach` gives, or the one line of `reduce`'s last state. */
async function* foldedLines(job: Job, fold: Fold, input: Value): Lines {
  const { engine, sizes } = job;
  const inner = { ...job, intermediate: true };
  const term = termOf(fold);
  const update = term ? binary(IDENTITY, '+', variable(fold.id)) : await forWorkers(job, fold.update);
  const extract = fold.extract && (await forWorkers(job, fold.extract));
  const program = { id: fold.id, update, extract, intermediate: job.intermediate };
  let state = await inMemory(evaluate(inner, stepsOf(fold.start), NULL));
  const waiting: Chunk[] = [];
  let waitingBytes = 0;

  async function* advance(): Lines {
    assertLoadable(state.length);
    const values = waiting.splice(0);
    waitingBytes = 0;
    if (term && isNumber(state)) {
      state = await sumOf(inner, [state, ...values]);
      return;
    }
    const request = { ...program, state, values };
    const parts = inParts(job, async (parts, options) => {
      const result = await engine.call('foldLines', { ...request, ...parts }, options);
      ({ state } = result);
      return result;
    });
    yield* linesOf(job, parts);
  }

  let failure: QueryError | undefined;
  const needed: Steps = term
    ? [{ type: 'bind', source: IDENTITY, id: fold.id, body: term }]
    : keeping(fieldsOfVariable(fold.id, { type: 'comma', left: update, right: extract ?? EMPTY }));
  const steps = [...stepsOf(fold.source), ...needed];
  const source = untilError(
    inner,
    (job) => evaluate(job, steps, input),
    (error) => (failure = error),
  );
  for await (const run of wholeLines(job, source)) {
    const values = run instanceof Spool ? await inMemory(run.replay()) : run;
    waiting.push(values);
    waitingBytes += values.length;
    // Each call reads and writes the whole state, so a large one must come with as much work.
    if (state.length <= sizes.literalBytes || waitingBytes >= state.length) yield* advance();
  }
  if (waiting.length > 0) yield* advance();
  if (failure) throw failure;
  if (extract) return;
  for (let at = 0; at < state.length; at += sizes.batchBytes) yield state.slice(at, at + sizes.batchBytes);
}

/** The fold's start must be a single value that does not depend on the input. */
export async function* evaluateFold(job: Job, written: Fold, rest: Steps, input: Value): Lines {
  const fold = { ...written, update: await hoisted(job, written.update) };
  const steps = !fold.extract && holds(fold.start, fold.update) && (await unrolled(job, fold, input));
  if (steps) return yield* evaluate(job, [...stepsOf(steps), ...rest], NULL);
  // The state is intermediate text, so it must be written once more even if nothing else is done to it.
  const after = fold.extract || rest.length > 0 || job.intermediate ? rest : [IDENTITY];
  yield* onEachLine(job, after, (job) => foldedLines(job, fold, input));
}
