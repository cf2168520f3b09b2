import { ALSO, ITERATE, PUSH, THEN, WHERE } from '../../../kernel/assembly/query/codes.ts';
import { argumentOf, isIterate, pipe, type Steps, signatureOf, stepsOf } from '../syntax/expression.ts';
import { type Assembler, type Field, NotLowered } from './assembler.ts';
import { lowerValue } from './lower-value.ts';
import { generates, rewrite } from './rewrite.ts';

/** Compiles whatever takes the values that some steps give, knowing which field they are, if any. */
type Continuation = (input?: Field) => number;

/** Compiles a pipe that gives any number of values, and returns the address of its first step. */
export function lowerSteps(assembler: Assembler, written: Steps, input: Field | undefined, then: Continuation): number {
  const steps = written.flatMap(stepsOf).map(rewrite).flatMap(stepsOf);
  const firstGenerator = steps.findIndex(generates);
  const taken = firstGenerator < 0 ? steps.length : Math.max(firstGenerator, 1);
  const next: Continuation = (field) => lowerSteps(assembler, steps.slice(taken), field, then);
  const [step] = steps;
  if (!step) return then(input);

  if (firstGenerator !== 0) {
    const { address, field } = lowerValue(assembler, pipe(...steps.slice(0, taken)), input);
    return assembler.emit(THEN, address, next(field));
  }
  if (isIterate(step)) return assembler.emit(ITERATE, Number(step.type === 'try'), next());
  if (step.type === 'comma') {
    const joined = next();
    const branches = [step.left, step.right].map((branch) => lowerSteps(assembler, [branch], input, () => joined));
    return assembler.emit(ALSO, ...(branches as [number, number]));
  }
  if (signatureOf(step) !== 'select/1') throw new NotLowered();
  const conditions = lowerSteps(assembler, [argumentOf(step)], input, () => assembler.emit(PUSH));
  return assembler.emit(WHERE, conditions, next(input));
}
