// Gives a program its inputs: one by one, all in an array, or as it asks for them.
import type { JsonDocument } from '../../document/json-document.ts';
import { type Expression, json, literal, type Steps, stepsOf } from '../../jq/shared/expression.ts';
import { eachRecord } from '../plan/each-record.ts';
import { isRuntimeError, type OnFailure } from '../plan/failures.ts';
import { evaluate, type Job, type Lines } from '../plan/job.ts';
import { topLevelValues } from '../plan/records.ts';
import { Spool } from '../plan/spool.ts';
import { NULL, type Value } from '../plan/value.ts';
import { asksForFile, eachFile, eachFileOfArray, fileNotKnown } from './each-file.ts';
import { EarlyItems } from './early-items.ts';
import { inOrder, lastLineOf } from './in-order.ts';
import { afterOwnSlurp, calls, takesInputsOnce, withCall, withoutSlurp } from './input-use.ts';
import { type QueryInput, type QueryInputs, type Run, runsOf } from './query-input.ts';

export interface Feed {
  readonly inputs: QueryInputs;
  readonly slurp: boolean;
  readonly nullInput: boolean;
  /** A job for work on a document, or on none. */
  jobFor(document?: JsonDocument): Job;
  /** Hears of the top-level values that the program fails on. */
  readonly onFailure: OnFailure;
}

const takesInput = (program: Expression) => calls(program, 'input/0') || calls(program, 'inputs/0');

/** The program, told which input has just been read to its end. */
async function placed(job: Job, program: Expression, input: QueryInput | undefined): Promise<Steps> {
  if (input && asksForFile(program, input)) throw fileNotKnown();
  const named = withCall(program, 'input_filename/0', literal(input?.name ?? null));
  if (!input || !calls(program, 'input_line_number/0')) return stepsOf(named);
  return stepsOf(withCall(named, 'input_line_number/0', literal(await lastLineOf(job, input))));
}

async function* onOneValue({ onFailure }: Feed, job: Job, steps: Steps, value: Value): Lines {
  try {
    yield* evaluate(job, steps, value);
  } catch (error) {
    if (!isRuntimeError(error)) throw error;
    onFailure(error, 1);
  }
}

async function* oneByOne(feed: Feed, program: Expression, skipped = 0): Lines {
  const countsLines = calls(program, 'input_line_number/0');
  for await (const { input, records } of runsOf(countsLines ? completeOnes(feed.inputs) : feed.inputs, skipped)) {
    const { document } = input;
    const job = feed.jobFor(document);
    if (asksForFile(program, input)) {
      if (countsLines) throw fileNotKnown();
      yield* document.root.kind === 'array'
        ? eachFileOfArray(job, program, input)
        : eachFile(job, program, input, records, feed.onFailure);
    } else if (records.alone) {
      yield* onOneValue(feed, job, await placed(job, program, input), { document, node: document.root, path: [] });
    } else if (countsLines) {
      yield* inOrder(job, program, [input], false, feed.onFailure);
    } else {
      yield* eachRecord(job, await placed(job, program, input), records, feed.onFailure);
    }
  }
}

/** `stopping` is the same program, for an array's items as `inputs`. */
async function* withEarlyItems(feed: Feed, program: Expression, stopping: Expression): Lines {
  const early = new EarlyItems(feed.inputs);
  try {
    const isEarly = !!(await early.begin());
    const steps = early.feeding(stopping, ({ document }) => feed.jobFor(document));
    if (isEarly) yield* onOneValue(feed, feed.jobFor(), steps, NULL);
    yield* oneByOne({ ...feed, inputs: early.rest() }, program, Number(isEarly));
  } finally {
    await early.close();
  }
}

async function* completeOnes(inputs: QueryInputs): AsyncGenerator<QueryInput, void, undefined> {
  for await (const input of inputs) if (input.document.complete) yield input;
}

/** Lines as a document that lasts as long as the query. */
async function kept(job: Job, lines: Lines): Promise<JsonDocument | undefined> {
  const spool = new Spool(job);
  job.keep?.(spool);
  await spool.writeAll(lines);
  return spool.open();
}

const copyOf = (job: Job, { records }: Run) => eachRecord({ ...job, intermediate: true }, [], records);

async function* slurped(feed: Feed, program: Expression, isEmptyAllowed: boolean): Lines {
  const runs = runsOf(completeOnes(feed.inputs));
  try {
    const { value: first } = await runs.next();
    if (!first && !isEmptyAllowed) return;
    let steps = stepsOf(program);
    async function* copies(): Lines {
      for (let run = first; run; run = (await runs.next()).value) {
        const job = feed.jobFor(run.input.document);
        steps = await placed(job, program, run.input);
        yield* copyOf(job, run);
      }
    }
    const isAlone = first?.input.isLast;
    const document = isAlone ? first.input.document : await kept(feed.jobFor(), copies());
    const job = feed.jobFor(document);
    if (isAlone) steps = await placed(job, program, first.input);
    const all = document ? { records: topLevelValues(document), steps: [] } : { expression: json('[]') };
    if (!feed.nullInput || !feed.slurp) return yield* onOneValue(feed, job, steps, all);
    const array = await kept(job, evaluate({ ...job, intermediate: true }, [], all));
    const inputs = array ? [{ document: array, isLast: true }] : [];
    yield* runOnInputs({ ...feed, inputs, slurp: false }, program);
  } finally {
    await runs.return();
  }
}

async function* withInputsAsStream(feed: Feed, program: Expression): Lines {
  const runs = runsOf(feed.inputs);
  try {
    let input: Value = NULL;
    let begun: Run | undefined;
    if (!feed.nullInput) {
      const { value: first } = await runs.next();
      if (!first) return;
      const { records } = first;
      const job = feed.jobFor(records.document);
      const document = await kept(job, copyOf(job, { ...first, records: { ...records, to: records.from + 1 } }));
      if (document) input = { document, node: document.root, path: [] };
      begun = { ...first, records: { ...records, from: records.from + 1 } };
    }
    async function* referent({ intermediate }: Job, steps: Steps): Lines {
      for (let run = begun ?? (await runs.next()).value; run; run = (await runs.next()).value) {
        yield* eachRecord({ ...feed.jobFor(run.input.document), intermediate }, steps, run.records);
      }
    }
    const steps = stepsOf(withCall(program, 'inputs/0', { type: 'held', referent, isStream: true }));
    yield* onOneValue(feed, feed.jobFor(), steps, input);
  } finally {
    await runs.return();
  }
}

export function runOnInputs(feed: Feed, program: Expression): Lines {
  const { slurp, nullInput } = feed;
  if (nullInput && !takesInput(program)) return onOneValue(feed, feed.jobFor(), stepsOf(program), NULL);
  const stopping = !nullInput && withoutSlurp(program);
  if (stopping && takesInputsOnce(stopping, true)) {
    return slurp ? withInputsAsStream({ ...feed, nullInput: true }, stopping) : withEarlyItems(feed, program, stopping);
  }
  if (slurp) return slurped(feed, program, true);
  if (!takesInput(program)) return oneByOne(feed, program);
  const rest = afterOwnSlurp(program, nullInput);
  if (rest) return slurped(feed, rest, nullInput);
  if (takesInputsOnce(program, nullInput)) return withInputsAsStream(feed, program);
  return inOrder(feed.jobFor(), program, feed.inputs, nullInput, feed.onFailure);
}
