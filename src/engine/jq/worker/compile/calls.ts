// Functions that the program defines, and their parameters.
import type { Definition, Expression, Of } from '../../shared/expression.ts';
import { type Frame, find, inner, type Many, type Mode, type One, type Place, withFrame } from './code.ts';

/** Either kind of code. */
type Code = (input: unknown, frame: Frame, emit: unknown) => unknown;
/** A mode, or undefined for code that gives one value. */
type Way = Mode<never> | undefined;

/** An argument: code, and the frame of the call that passed it. */
interface Closure {
  readonly codeFor: (way: Way) => Code;
  readonly frame: Frame;
}

/** Given by a call in tail position in place of its result. The nearest call that is not then makes it. */
const TAIL_CALL = Symbol('tail call');
const pending = {
  code: undefined as unknown as Code,
  input: undefined as unknown,
  frame: undefined as unknown as Frame,
};

function compileFor(way: Way, expression: Expression, place: Place): Code {
  return (way ? place.compiler.many(expression, place, way) : place.compiler.one(expression, place)) as Code;
}

function compileArgument(argument: Expression, place: Place): (frame: Frame) => Closure {
  const [names, reach] = argument.type === 'invoke' ? find(place, argument.id) : [];
  // A parameter that is only passed on needs no closure around it.
  if (reach && !names?.defined) return (frame) => reach(frame).value as Closure;
  const known = new Map<Way, Code>();
  const codeFor = (way: Way) => known.get(way) ?? known.set(way, compileFor(way, argument, inner(place))).get(way);
  return (frame) => ({ codeFor: codeFor as Closure['codeFor'], frame });
}

/** The place of the code that a definition is in scope for. */
export function afterDefinition({ id, params, body }: Definition, place: Place): Place {
  const { names } = place;
  return { ...place, names: { id, depth: names.depth, defined: { params, body, code: new Map() }, outer: names } };
}

export function compileInvoke(call: Of<'invoke'>, place: Place): One;
export function compileInvoke<Item>(call: Of<'invoke'>, place: Place, mode: Mode<Item>): Many<Item>;
export function compileInvoke(call: Of<'invoke'>, place: Place, way?: unknown): unknown {
  return invoke(call, place, way as Way);
}

function invoke({ id, args }: Of<'invoke'>, place: Place, way: Way): Code {
  const [names, reach] = find(place, id);
  const { defined } = names;
  if (!defined) {
    return (input, frame, emit) => {
      const closure = reach(frame).value as Closure;
      return closure.codeFor(way)(input, closure.frame, emit);
    };
  }

  const closures = args.map((argument) => compileArgument(argument, place));
  const frameFor = (caller: Frame) => {
    let frame = reach(caller);
    for (const closure of closures) frame = { value: closure(caller), outer: frame };
    return frame;
  };
  let body: Code | undefined;
  const compileBody = () => {
    const inside = defined.params.reduce(withFrame, { compiler: place.compiler, names, isTail: true });
    body = (defined.code.get(way) as Code | undefined) ?? compileFor(way, defined.body, inside);
    defined.code.set(way, body);
    return body;
  };

  if (place.isTail) {
    return (input, frame) => {
      pending.code = body ?? compileBody();
      pending.input = input;
      pending.frame = frameFor(frame);
      return TAIL_CALL;
    };
  }
  return (input, frame, emit) => {
    let result = (body ?? compileBody())(input, frameFor(frame), emit);
    while (result === TAIL_CALL) result = pending.code(pending.input, pending.frame, emit);
    return result;
  };
}
