import { ALSO, GIVE_UP } from '../../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../../kernel/query-kernel.ts';
import {
  array,
  comma,
  type Expression,
  ITERATE,
  index,
  isIdentity,
  pipe,
  type Steps,
  signatureOf,
} from '../../../jq/shared/expression.ts';
import { Assembler, attempt, type Field, type MatcherFor } from './assembler.ts';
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
  /** What the kernel runs: all of the program, only a first `select` that spares the evaluator some records, or nothing. */
  readonly share: 'all' | 'filter' | 'none';
  /** For the evaluator: gives the lines of a hard record's answer. */
  readonly answer: Expression;
  /** Has the effects on one such line. */
  readonly answerStep: number;
}

function lowerEffects(assembler: Assembler, effects: readonly Effect[], input?: Field): number {
  return effects.reduceRight((next, { code, operand, of }) => {
    if (!of || isIdentity(of)) return assembler.emit(code, operand, next);
    const branch = lowerSteps(assembler, [of], input, () => assembler.emit(code, operand));
    return next ? assembler.emit(ALSO, branch, next) : branch;
  }, 0);
}

/** A line of an answer has an array of values for each effect that takes some. */
function lowerAnswer(assembler: Assembler, steps: Steps, effects: readonly Effect[]) {
  const columns: Expression[] = [];
  const onAnswer = effects.map(({ code, operand, of }) => {
    const effect = assembler.emit(code, operand);
    return of ? lowerSteps(assembler, [index(columns.push(array(of)) - 1), ITERATE], undefined, () => effect) : effect;
  });
  return {
    answer: pipe(...steps, array(comma(columns))),
    answerStep: onAnswer.reduceRight((next, branch) => assembler.emit(ALSO, branch, next), 0),
  };
}

/** Compiles what is to happen to each record: the steps, then the effects on each value that they give. */
export function compile(
  kernel: QueryKernel,
  steps: Steps,
  effects: readonly Effect[],
  matcherFor?: MatcherFor,
): Compiled {
  const assembler = new Assembler(kernel, matcherFor);
  const { record } = assembler;
  const giveUp = () => assembler.emit(GIVE_UP);
  let step = attempt(() => lowerSteps(assembler, steps, record, (field) => lowerEffects(assembler, effects, field)));
  const isWhole = step !== undefined;
  for (let count = steps.length; step === undefined && count > 0; count--) {
    if (signatureOf(steps[count - 1]) !== 'select/1') continue;
    step = attempt(() => lowerSteps(assembler, steps.slice(0, count), record, giveUp));
  }
  return {
    step: step ?? 0,
    share: isWhole ? 'all' : step === undefined ? 'none' : 'filter',
    ...lowerAnswer(assembler, steps, effects),
    fields: assembler.finish(),
  };
}
