// The functions that reach outside the program.
import { fail, JqError } from '../jq-error.ts';
import { failOn, toJson, toText } from '../values/to-json.ts';
import { doubleOf, isNumber, objectOf, type Value } from '../values/value.ts';
import type { Natives } from './native.ts';

export interface Host {
  log(text: string): void;
  /** The values of the program's `stored` parts, by id. */
  readonly stored?: ReadonlyMap<string, Value>;
  /** Only for a program that reads its input in order. */
  readonly inputs?: { next(): Value | undefined; name(): string | null; line(): number };
}

/** Ends the whole query. No `try` catches it. */
export class Halt {
  /** Undefined for `halt`, which is no failure. */
  readonly status: number | undefined;
  readonly text: string;

  constructor(status?: number, text = '') {
    this.status = status;
    this.text = text;
  }
}

const raise = (thrown: Halt | JqError): never => {
  throw thrown;
};

function haltWithError(value: Value, status: Value): never {
  if (!isNumber(status)) failOn(value, 'halt_error/1: number required');
  const text = typeof value === 'string' ? value : value === null ? '' : `${toJson(value)}\n`;
  throw new Halt(Math.trunc(doubleOf(status)), text);
}

export function hostFunctions({ log, inputs }: Host): Natives {
  let labels = 0;
  const logging = (text: (value: Value) => string) => (value: Value) => {
    log(text(value));
    return value;
  };
  return {
    'error/0': (value) => raise(new JqError(value)),
    'halt/0': () => raise(new Halt()),
    'halt_error/1': haltWithError,
    'debug/0': logging((value) => `["DEBUG:",${toJson(value)}]\n`),
    'stderr/0': logging(toText),
    'input/0': () => {
      const value = inputs?.next();
      return value === undefined ? fail('break') : value;
    },
    'input_filename/0': () => inputs?.name() ?? null,
    'input_line_number/0': () => inputs?.line() ?? 0,
    '_label/0': () => objectOf([['__jq', labels++]]),
  };
}
