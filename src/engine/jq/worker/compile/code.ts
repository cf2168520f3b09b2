// What a program is compiled to: closures.
import type { Expression } from '../../shared/expression.ts';
import type { Host } from '../functions/host.ts';
import type { substitute } from '../functions/matching.ts';
import type { Natives } from '../functions/native.ts';
import type { Value } from '../values/value.ts';

/** The variables and arguments in reach, innermost first. */
export interface Frame {
  readonly value: unknown;
  readonly outer: Frame;
}

/** Takes a value, and says whether it has had enough. */
export type Emit<Item> = (item: Item) => boolean;

/** Code for an expression that gives at most one value. Undefined is none. */
export type One = (input: Value, frame: Frame) => Value | undefined;

/** Code for any expression. It stops, and gives true, as soon as `emit` does. */
export type Many<Item = Value> = (input: Item, frame: Frame, emit: Emit<Item>) => boolean;

/** What flows through a program: plain values, or inside `path(…)`, values that know where they are. */
export interface Mode<Item> {
  valueOf(item: Item): Value;
  /** A value that came out of `item` by some other way than a path. */
  derived(item: Item, value: Value): Item;
  /** Code for the forms that are not control flow. */
  leaf(expression: Expression, place: Place): Many<Item> | undefined;
}

/** A function that the program defines. Its code is made when first needed, for each way that it is called. */
export interface DefinedFunction {
  readonly params: readonly string[];
  readonly body: Expression;
  readonly code: Map<unknown, unknown>;
}

/** What is in reach at some place of a program. */
export interface Names {
  readonly id: string;
  /** How many frames there are. A function has none of its own. */
  readonly depth: number;
  readonly defined?: DefinedFunction;
  readonly outer?: Names;
}

/** The parts of the compiler call one another in circles, and reach the top through this. */
export interface Compiler {
  readonly host: Host;
  readonly natives: Natives;
  readonly substitute: typeof substitute | undefined;
  readonly values: Mode<Value>;
  isSingle(expression: Expression): boolean;
  one(expression: Expression, place: Place): One;
  many<Item>(expression: Expression, place: Place, mode: Mode<Item>): Many<Item>;
}

export interface Place {
  readonly compiler: Compiler;
  readonly names: Names;
  /** Nothing is left for the function around it to do. A call here takes no room on the stack. */
  readonly isTail?: boolean;
}

/** The place of a part whose result is still to be worked on. */
export const inner = ({ compiler, names }: Place): Place => ({ compiler, names });

export const withFrame = (place: Place, id: string): Place => ({
  ...place,
  names: { id, depth: place.names.depth + 1, outer: place.names },
});

export const oneOf = (expression: Expression, place: Place) => place.compiler.one(expression, inner(place));

export const valuesOf = (expression: Expression, place: Place) =>
  place.compiler.many(expression, inner(place), place.compiler.values);

/** The name's declaration, and a way from the frame at this place to the frame there. */
export function find({ names }: Place, id: string): [Names, (frame: Frame) => Frame] {
  let found: Names | undefined = names;
  while (found && found.id !== id) found = found.outer;
  if (!found) throw new Error('The program names something that is not in it.');
  const distance = names.depth - found.depth;
  const reach = (from: Frame) => {
    let frame = from;
    for (let step = 0; step < distance; step++) frame = frame.outer;
    return frame;
  };
  return [found, distance === 0 ? (frame) => frame : reach];
}

/** Code for the first value that an expression gives. */
export function firstOf(expression: Expression, place: Place): One {
  return place.compiler.isSingle(expression) ? oneOf(expression, place) : untilFirst(valuesOf(expression, place));
}

export function untilFirst(run: Many): One {
  return (input, frame) => {
    let first: Value | undefined;
    run(input, frame, (value) => {
      first = value;
      return true;
    });
    return first;
  };
}

/** Code for the last. */
export function lastOf(expression: Expression, place: Place): One {
  if (place.compiler.isSingle(expression)) return oneOf(expression, place);
  const run = valuesOf(expression, place);
  return (input, frame) => {
    let last: Value | undefined;
    run(input, frame, (value) => {
      last = value;
      return false;
    });
    return last;
  };
}
