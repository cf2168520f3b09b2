import { LimitError } from '../../document/limits.ts';
import { type Expression, signatureOf } from '../shared/expression.ts';
import { takesValues } from '../shared/natives.ts';
import { isOutOfRoom } from '../shared/out-of-room.ts';
import { findAll } from '../shared/parts.ts';
import { generatingFunctions, isSingle } from '../shared/traits.ts';
import { type Compiler, type Emit, type Frame, valuesOf } from './compile/code.ts';
import { compileFlow } from './compile/flow.ts';
import { VALUES } from './compile/generators.ts';
import { compileSingle } from './compile/single.ts';
import { CONTAINER_FUNCTIONS } from './functions/containers.ts';
import { TABLE_FUNCTIONS } from './functions/for-tables.ts';
import { type Host, hostFunctions } from './functions/host.ts';
import { STRING_FUNCTIONS } from './functions/strings.ts';
import type { Value } from './values/value.ts';

/** Gives each result to `emit`, until that has had enough. It throws a `JqError` or a `Halt` as the program does. */
export type Program = (input: Value, emit: Emit<Value>, variable?: Value) => boolean;

const MATCHING = /^(test|_matches|_captured|_substitute)\//;
const NO_FRAME = {} as Frame;

/** Regular expressions, and mathematics with dates, are loaded only for a program that needs them. */
async function functionsFor(program: Expression, host: Host): Promise<Pick<Compiler, 'natives' | 'substitute'>> {
  const calls = findAll(program, (part) => part.type === 'call').map((call) => signatureOf(call) ?? '');
  const matching = calls.some((name) => MATCHING.test(name)) ? await import('./functions/matching.ts') : undefined;
  const natives = {
    ...CONTAINER_FUNCTIONS,
    ...STRING_FUNCTIONS,
    ...TABLE_FUNCTIONS,
    ...hostFunctions(host),
    ...matching?.MATCHING_FUNCTIONS,
  };
  const numeric = calls.some((name) => takesValues(name) && !(name in natives))
    ? await import('./functions/numeric.ts')
    : undefined;
  return { natives: { ...natives, ...numeric?.NUMERIC_FUNCTIONS }, substitute: matching?.substitute };
}

/** The program may have one variable that is set for each run. */
export async function compileProgram(program: Expression, host: Host, variableId = ''): Promise<Program> {
  const generating = generatingFunctions(program);
  const compiler: Compiler = {
    host,
    ...(await functionsFor(program, host)),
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
  const run = withinLimits(() => valuesOf(program, { compiler, names: { id: variableId, depth: 0 } }));
  return (input, emit, value) => run(input, { value, outer: NO_FRAME }, emit);
}

/** Puts into words the errors by which JavaScript says that it has no room. */
export function withinLimits<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isOutOfRoom(error)) throw error;
    throw new LimitError(
      /stack|recursion/i.test(error.message)
        ? 'The program calls itself too deeply, or its values are nested too deeply. Try `until` or `reduce` for a loop.'
        : 'The program builds a string or an array that is too large for memory. Have it give its results one by one.',
    );
  }
}
