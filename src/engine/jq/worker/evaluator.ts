import { LimitError } from '../../document/limits.ts';
import type { Expression } from '../shared/expression.ts';
import { generatingFunctions, isSingle } from '../shared/traits.ts';
import { type Compiler, type Emit, type Frame, valuesOf } from './compile/code.ts';
import { compileFlow } from './compile/flow.ts';
import { VALUES } from './compile/generators.ts';
import { compileSingle } from './compile/single.ts';
import { CONTAINER_FUNCTIONS } from './functions/containers.ts';
import { type Host, hostFunctions } from './functions/host.ts';
import { MATCHING_FUNCTIONS } from './functions/matching.ts';
import { NUMERIC_FUNCTIONS } from './functions/numeric.ts';
import { STRING_FUNCTIONS } from './functions/strings.ts';
import type { Value } from './values/value.ts';

/** Gives each result to `emit`, until that has had enough. It throws a `JqError` or a `Halt` as the program does. */
export type Program = (input: Value, emit: Emit<Value>, variable?: Value) => boolean;

const FUNCTIONS = { ...CONTAINER_FUNCTIONS, ...STRING_FUNCTIONS, ...MATCHING_FUNCTIONS, ...NUMERIC_FUNCTIONS };
const NO_FRAME = {} as Frame;

/** The program may have one variable that is set for each run. */
export function compileProgram(program: Expression, host: Host, variableId = ''): Program {
  const generating = generatingFunctions(program);
  const compiler: Compiler = {
    host,
    natives: { ...FUNCTIONS, ...hostFunctions(host) },
    values: VALUES,
    isSingle: (expression) => isSingle(expression, (id) => !generating.has(id)),
    one: compileSingle,
    many(expression, place, mode) {
      const code = mode.leaf(expression, place) ?? compileFlow(expression, place, mode);
      if (code) return code;
      const run = valuesOf(expression, place);
      return (input, frame, emit) => run(mode.valueOf(input), frame, (value) => emit(mode.derived(input, value)));
    },
  };
  const run = valuesOf(program, { compiler, names: { id: variableId, depth: 0 } });
  return (input, emit, value) => run(input, { value, outer: NO_FRAME }, emit);
}

/** Puts into words the errors by which JavaScript says that it has no room. */
export function withinLimits<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    // Firefox has a kind of error of its own for these.
    if (!(error instanceof RangeError || (error instanceof Error && error.name === 'InternalError'))) throw error;
    throw new LimitError(
      /stack|recursion/i.test(error.message)
        ? 'The program calls itself too deeply, or its values are nested too deeply. Try `until` or `reduce` for a loop.'
        : 'The program builds a string or an array that is too large for memory. Have it give its results one by one.',
    );
  }
}
