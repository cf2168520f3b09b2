import { ALSO, HAND_OFF, THEN, VIEW_VALUE } from '../../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../../kernel/query-kernel.ts';
import {
  array,
  type Expression,
  ITERATE,
  index,
  isIterate,
  keyOf,
  pipe,
  type Steps,
  signatureOf,
  stepsOf,
} from '../../shared/syntax/expression.ts';
import { print } from '../../shared/syntax/print.ts';
import { Assembler, type Field, NotLowered } from './assembler.ts';
import { lowerSteps } from './lower.ts';

/** Something the kernel does with each value that a program gives: one of the effects among its codes. */
export interface Effect {
  readonly code: number;
  readonly operand?: number;
  /** What to work out from the value first. Absent for the effects that take no value. */
  readonly of?: Expression;
}

export interface Compiled {
  readonly fields: number;
  readonly step: number;
  /** True if the kernel runs only the first steps, and hands what they give to real jq. */
  readonly handsOff: boolean;
  /** For real jq: turns each of the kernel's hard records into its answer. */
  readonly fallback: string;
  /** Has the effects on one line of an answer. */
  readonly answerStep: number;
}

function lowerEffects(assembler: Assembler, effects: readonly Effect[], input?: Field): number {
  return effects.reduceRight((next, { code, operand, of }) => {
    if (!of || stepsOf(of).length === 0) return assembler.emit(code, operand, next);
    const branch = lowerSteps(assembler, [of], input, () => assembler.emit(code, operand));
    return next ? assembler.emit(ALSO, branch, next) : branch;
  }, 0);
}

function attempt(lower: () => number): number | undefined {
  try {
    return lower();
  } catch (error) {
    if (error instanceof NotLowered) return undefined;
    throw error;
  }
}

/** jq would take a number that the kernel computed for a literal, so only untouched values are handed to it. */
function passesThrough(step: Expression): boolean {
  return isIterate(step) || keyOf(step) !== undefined || signatureOf(step) === 'select/1';
}

/** The program that has real jq answer for a hard record, and the step that has the effects on a line of its answer. */
function lowerFallback(
  assembler: Assembler,
  prefix: Steps,
  rest: Steps,
  effects: readonly Effect[],
  keepsRecord: boolean,
) {
  const columns: string[] = [];
  const onAnswer = effects.map(({ code, operand, of }) => {
    const effect = assembler.emit(code, operand);
    if (!of) return effect;
    if (keepsRecord && stepsOf(of).length === 0)
      return assembler.emit(THEN, assembler.emitRead(assembler.record), effect);
    const column = columns.push(print(array(of))) - 1;
    return lowerSteps(assembler, [index(column), ITERATE], undefined, () => effect);
  });
  const start = `if type == "array" then .[] else .record | ${print(pipe(...prefix))} end`;
  return {
    fallback: `(try (${start} | ${print(pipe(...rest))} | [${columns.join(', ')}]) catch {error: .}), 0`,
    answerStep: onAnswer.reduceRight((next, branch) => assembler.emit(ALSO, branch, next), 0),
  };
}

/** Compiles what is to happen to each record: the steps, then the effects on each value that they give. */
export function compile(kernel: QueryKernel, steps: Steps, effects: readonly Effect[], view = VIEW_VALUE): Compiled {
  const assembler = new Assembler(kernel);
  const { record } = assembler;
  const whole = attempt(() => lowerSteps(assembler, steps, record, (field) => lowerEffects(assembler, effects, field)));

  const staysInKernel = (step: Expression) =>
    passesThrough(step) && attempt(() => lowerSteps(assembler, [step], undefined, () => 0)) !== undefined;
  const firstForJq = whole === undefined ? steps.findIndex((step) => !staysInKernel(step)) : -1;
  const prefix = firstForJq < 0 ? steps : steps.slice(0, firstForJq);
  // Where jq only chooses among the records, or gives their keys, they need not come back in its spelling.
  const keepsRecord = view === VIEW_VALUE && steps.every((step) => signatureOf(step) === 'select/1');
  return {
    step: whole ?? lowerSteps(assembler, prefix, record, () => assembler.emit(HAND_OFF)),
    handsOff: whole === undefined,
    ...lowerFallback(assembler, prefix, steps.slice(prefix.length), effects, keepsRecord),
    fields: assembler.finish(),
  };
}
