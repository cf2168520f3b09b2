// What can be told of an expression without running it.
import { argumentOf, type Definition, type Expression, integerOf, signatureOf } from './expression.ts';
import { givesAtMostOne, hasEffect, ignoresInput, isGenerator } from './natives.ts';
import { contains, findAll, partsOf } from './parts.ts';

/**
 * True if the expression gives at most one value, and does nothing after giving it.
 * `isSingleFunction` says the same of a function or parameter.
 */
export function isSingle(expression: Expression, isSingleFunction = (_id: string) => false): boolean {
  const test = (part: Expression) => isSingle(part, isSingleFunction);
  switch (expression.type) {
    case 'iterate':
    case 'comma':
      return false;
    case 'array':
      return true;
    case 'fold':
      return !expression.extract && test(expression.start);
    case 'define':
      return test(expression.rest);
    case 'invoke':
      return isSingleFunction(expression.id);
    case 'held':
      return !expression.isStream;
    case 'call': {
      const signature = signatureOf(expression) ?? '';
      if (signature === '_limit/2') return integerOf(argumentOf(expression)) === 1 || expression.args.every(test);
      if (signature === '_substitute/3') return expression.args.every(test);
      return (
        givesAtMostOne(signature) || signature === 'IN/1' || (!isGenerator(signature) && expression.args.every(test))
      );
    }
    default:
      return partsOf(expression).every(test);
  }
}

/** The functions and parameters of a program that may give several values. All are taken not to, until shown to. */
export function generatingFunctions(program: Expression): ReadonlySet<string> {
  const definitions = findAll(program, (part): part is Definition => part.type === 'define');
  const paramsOf = new Map(definitions.map(({ id, params }) => [id, params]));
  const meanings = definitions.map(({ id, body }): [string | undefined, Expression] => [id, body]);
  for (const { id, args } of findAll(program, (part) => part.type === 'invoke')) {
    for (const [at, argument] of args.entries()) meanings.push([paramsOf.get(id)?.[at], argument]);
  }
  const generating = new Set<string>();
  for (let known = -1; known < generating.size; ) {
    known = generating.size;
    for (const [id, meaning] of meanings) if (id && !isSingle(meaning, (id) => !generating.has(id))) generating.add(id);
  }
  return generating;
}

/** False if the expression does the same whatever its input is. */
export function readsInput(expression: Expression): boolean {
  switch (expression.type) {
    case 'index':
    case 'slice':
    case 'iterate':
    case 'invoke':
      return true;
    case 'pipe':
      return !expression.steps[0] || readsInput(expression.steps[0]);
    case 'try':
      return readsInput(expression.body);
    case 'fold':
      return readsInput(expression.source) || readsInput(expression.start);
    case 'define':
      return readsInput(expression.rest);
    case 'call':
      return !passesInputToArguments(expression) || expression.args.some(readsInput);
    default:
      return partsOf(expression).some(readsInput);
  }
}

const ONLY_THROUGH_ARGUMENTS = new Set(['empty/0', 'inputs/0', '_limit/2', '_range/3', 'last/1']);

/** True for a call whose arguments all run on its input, which it does not look at otherwise. */
export function passesInputToArguments(call: Expression): boolean {
  const signature = signatureOf(call) ?? '';
  return ignoresInput(signature) || ONLY_THROUGH_ARGUMENTS.has(signature);
}

/** True if it names no variable or function from outside itself. */
export function isClosed(expression: Expression, bound: readonly string[] = []): boolean {
  const within = (part: Expression | undefined, ...ids: string[]) => !part || isClosed(part, [...bound, ...ids]);
  switch (expression.type) {
    case 'variable':
      return bound.includes(expression.id);
    case 'invoke':
      return bound.includes(expression.id) && expression.args.every((argument) => within(argument));
    case 'bind':
      return within(expression.source) && within(expression.body, expression.id);
    case 'fold': {
      const { source, start, update, extract, id } = expression;
      return within(source) && within(start) && within(update, id) && within(extract, id);
    }
    case 'define':
      return within(expression.body, expression.id, ...expression.params) && within(expression.rest, expression.id);
    default:
      return partsOf(expression).every((part) => isClosed(part, bound));
  }
}

export const isPure = (expression: Expression) => !contains(expression, (part) => hasEffect(signatureOf(part) ?? ''));
