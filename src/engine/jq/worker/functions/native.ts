import type { Value } from '../values/value.ts';

/** A function of its input and its arguments' values. */
export type Native = (input: Value, first: Value, second: Value, third: Value) => Value;

/** By signature. */
export type Natives = Record<string, Native>;
