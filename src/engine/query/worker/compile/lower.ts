import * as code from '../../../../kernel/assembly/query/codes.ts';
import type { Steps } from '../../../jq/shared/expression.ts';
import {
  argumentOf,
  type Expression,
  isIterate,
  knownKeys,
  literal,
  type Of,
  type Operator,
  pipe,
  signatureOf,
  stepsOf,
  stringOf,
} from '../../../jq/shared/expression.ts';
import { isPure, isSingle } from '../../../jq/shared/traits.ts';
import { type Assembler, attempt, type Field, NotLowered } from './assembler.ts';
import { generates, rewrite } from './rewrite.ts';

/** An instruction, and the field of the record that it gives, where that is known before it runs. */
export interface Lowered {
  readonly address: number;
  readonly field?: Field;
}

const OPERATORS: Record<Operator, [code: number, variant?: number]> = {
  '//': [code.ALTERNATIVE],
  or: [code.OR],
  and: [code.AND],
  '==': [code.COMPARE, code.EQUAL],
  '!=': [code.COMPARE, code.LESS | code.GREATER],
  '<': [code.COMPARE, code.LESS],
  '<=': [code.COMPARE, code.LESS | code.EQUAL],
  '>': [code.COMPARE, code.GREATER],
  '>=': [code.COMPARE, code.GREATER | code.EQUAL],
  '+': [code.BINARY, code.ADD],
  '-': [code.BINARY, code.SUBTRACT],
  '*': [code.BINARY, code.MULTIPLY],
  '/': [code.BINARY, code.DIVIDE],
  '%': [code.BINARY, code.MODULO],
};

/** By signature: those with an argument take it as their second value. */
const FUNCTIONS: Record<string, number | undefined> = {
  'not/0': code.NOT,
  'type/0': code.TYPE,
  'length/0': code.LENGTH,
  'floor/0': code.FLOOR,
  'tostring/0': code.TO_STRING,
  'ascii_downcase/0': code.DOWNCASE,
  'add/0': code.ADD_ITEMS,
  'any/0': code.ANY,
  'all/0': code.ALL,
  'join/1': code.JOIN,
  'split/1': code.SPLIT,
  'min/0': code.MIN_ITEM,
  'max/0': code.MAX_ITEM,
  '_instant/0': code.INSTANT,
  '_mentions/1': code.MENTIONS,
  'has/1': code.HAS,
  'contains/1': code.CONTAINS,
  'startswith/1': code.STARTS_WITH,
  'endswith/1': code.ENDS_WITH,
};

const ROW_FORMATS = new Map<string | undefined, [code: number, separator: string]>([
  ['csv', [code.AS_CSV, ',']],
  ['tsv', [code.AS_TSV, '\t']],
]);

const KIND_NAMES = ['null', 'boolean', 'boolean', 'number', 'string', 'array', 'object'];
/** The kernel would go through a longer array or object again for each record. */
const LONGEST_CONSTANT = 256;
const NO_END = 2 ** 31 - 1;

function lowerCall(assembler: Assembler, expression: Expression & { type: 'call' }, input?: Field): Lowered {
  const [argument, flags = literal('')] = expression.args;
  const operation = FUNCTIONS[signatureOf(expression) ?? ''];
  if (!argument) {
    if (expression.name === 'empty') return { address: assembler.emit(code.NOTHING) };
    if (operation !== undefined) return { address: assembler.emit(code.UNARY, operation) };
  } else if (expression.name === 'test') {
    const [pattern, modes] = [stringOf(argument), stringOf(flags)];
    if (assembler.matcherFor && pattern !== undefined && modes !== undefined) {
      return { address: assembler.emit(code.TEST, assembler.kernel.addMatcher(assembler.matcherFor(pattern, modes))) };
    }
  } else if (expression.name === 'format') {
    const [format, separator = ''] = ROW_FORMATS.get(stringOf(argument)) ?? [];
    const { address } = lowerValue(assembler, literal(separator));
    if (format) return { address: assembler.emit(code.BINARY, assembler.emit(code.IDENTITY), address, format) };
  } else if (expression.name === 'select') {
    return { address: assembler.emit(code.SELECT, lowerValue(assembler, argument, input).address), field: input };
  } else if (operation !== undefined) {
    const { address } = lowerValue(assembler, argument, input);
    return { address: assembler.emit(code.BINARY, assembler.emit(code.IDENTITY), address, operation) };
  }
  throw new NotLowered();
}

function lowerPipe(assembler: Assembler, [step, ...rest]: readonly Expression[], input?: Field): Lowered {
  if (!step) return { address: assembler.emit(code.IDENTITY), field: input };
  // The picker marks a field as failed if any step toward it fails, so a path needs only its last step.
  if (input && step.type === 'index' && typeof step.key === 'string' && isKeyStep(rest[0])) {
    return lowerPipe(assembler, rest, input.child(step.key));
  }
  const first = lowerValue(assembler, step, input);
  if (rest.length === 0) return first;
  const { address, field } = lowerPipe(assembler, rest, first.field);
  return { address: assembler.emit(code.PIPE, first.address, address), field };
}

/** A variable can be a field of the record. The instruction gives its input, once that field is known to be good. */
function lowerBinding(assembler: Assembler, { source, id }: Of<'bind'>, input?: Field): number {
  const { address, field } = lowerValue(assembler, source, input);
  // One copy of a function may lie within another, with the same ids.
  if (!field || (assembler.variables.get(id) ?? field) !== field) throw new NotLowered();
  assembler.variables.set(id, field);
  const same = assembler.emit(code.IDENTITY);
  return assembler.emit(code.IF, address, same, same);
}

/** One branch may be left to the evaluator, in the hope that few records take it. */
function lowerBranches(assembler: Assembler, { yes, no }: Of<'if'>, input?: Field): [yes: number, no: number] {
  const [ifSo, ifNot] = [yes, no].map((branch) => attempt(() => lowerValue(assembler, branch, input).address));
  if (ifSo && ifNot) return [ifSo, ifNot];
  const left = ifSo ? no : yes;
  // Such a record may be run twice, and cannot be stopped early.
  if (!(ifSo || ifNot) || !isSingle(left) || !isPure(left)) throw new NotLowered();
  const hard = assembler.emit(code.COLLECT, assembler.emit(code.GIVE_UP));
  return [ifSo ?? hard, ifNot ?? hard];
}

const isObject = (part: Expression) => part.type === 'object' || (part.type === 'literal' && part.json.startsWith('{'));

const isKeyStep = (step?: Expression) => step?.type === 'index' && typeof step.key === 'string';

/** Compiles an expression that gives at most one value. `input` is the field that its input is, if that is known. */
function lowerValue(assembler: Assembler, written: Expression, input?: Field): Lowered {
  const expression = rewrite(written);
  const lower = (part: Expression) => lowerValue(assembler, part, input).address;
  const emit = (kind: number, a?: number, b?: number, c?: number) => ({ address: assembler.emit(kind, a, b, c) });
  switch (expression.type) {
    case 'literal':
      if (expression.json === 'null') return emit(code.MISSING);
      if (expression.json.length > LONGEST_CONSTANT && !expression.json.startsWith('"')) break;
      return emit(code.CONSTANT, ...assembler.kernel.putText(expression.json));
    case 'index': {
      if (typeof expression.key === 'number') return emit(code.ITEM, expression.key);
      const field = input?.child(expression.key);
      if (field) return { address: assembler.emitRead(field), field };
      return emit(code.MEMBER, ...assembler.kernel.putText(expression.key));
    }
    case 'slice':
      return emit(code.SLICE, expression.from ?? 0, expression.to ?? NO_END);
    case 'try': {
      // Only for a path is every hard case an error.
      const { body, handler } = expression;
      if (!stepsOf(body).every(({ type }) => type === 'index') || (handler && handler.type !== 'literal')) break;
      const { address, field } = lowerValue(assembler, body, input);
      const rescue = emit(code.RESCUE, address, handler ? lower(handler) : assembler.emit(code.NOTHING));
      return handler ? rescue : { ...rescue, field };
    }
    case 'pipe':
      return lowerPipe(assembler, expression.steps, input);
    case 'binary': {
      const { left, operator, right } = expression;
      if (operator === '==' && signatureOf(left) === 'type/0' && right.type === 'literal') {
        const bits = KIND_NAMES.reduce((bits, name, kind) => bits | (Number(name === stringOf(right)) << kind), 0);
        return emit(code.IS_KIND, bits);
      }
      // The kernel would find every record hard, as it does not merge objects.
      if ('+*'.includes(operator) && (isObject(left) || isObject(right))) break;
      const [kind, variant] = OPERATORS[operator];
      return emit(kind, lower(left), lower(right), variant);
    }
    case 'negate':
      return emit(code.PIPE, lower(expression.operand), assembler.emit(code.UNARY, code.NEGATE));
    case 'array':
      return emit(
        code.COLLECT,
        lowerSteps(assembler, [expression.items], input, () => assembler.emit(code.PUSH)),
      );
    case 'object': {
      // The kernel builds an object as text, so it must be sure that no key comes twice.
      if (expression.members.length > 1 && !knownKeys(expression.members)) break;
      const parts = expression.members.flatMap(({ key, value }) => [lower(key), lower(value)]);
      return emit(code.BUILD_OBJECT, assembler.kernel.putIntegers(parts), parts.length);
    }
    case 'if':
      return emit(code.IF, lower(expression.condition), ...lowerBranches(assembler, expression, input));
    case 'variable': {
      const field = assembler.variables.get(expression.id);
      if (!field) break;
      return { address: assembler.emitRead(field), field };
    }
    case 'bind':
      return emit(code.PIPE, lowerBinding(assembler, expression, input), lower(expression.body));
    case 'call':
      return lowerCall(assembler, expression, input);
  }
  throw new NotLowered();
}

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
    return assembler.emit(code.THEN, address, next(field));
  }
  if (isIterate(step)) return assembler.emit(code.ITERATE, Number(step.type === 'try'), next());
  if (step.type === 'bind') {
    return assembler.emit(
      code.THEN,
      lowerBinding(assembler, step, input),
      lowerSteps(assembler, [step.body], input, next),
    );
  }
  if (step.type === 'comma') {
    const joined = next();
    const branches = [step.left, step.right].map((branch) => lowerSteps(assembler, [branch], input, () => joined));
    return assembler.emit(code.ALSO, ...(branches as [number, number]));
  }
  if (signatureOf(step) !== 'select/1') throw new NotLowered();
  const conditions = lowerSteps(assembler, [argumentOf(step)], input, () => assembler.emit(code.PUSH));
  return assembler.emit(code.WHERE, conditions, next(input));
}
