import type { Expression } from '../../jq/shared/expression.ts';
import { compileProgram, type Program } from '../../jq/worker/evaluator.ts';
import { Halt, type Host } from '../../jq/worker/functions/host.ts';
import { JsonWriter } from '../../jq/worker/text/json-writer.ts';
import { JqError } from '../../jq/worker/values/jq-error.ts';
import { toJson } from '../../jq/worker/values/to-json.ts';
import type { Value } from '../../jq/worker/values/value.ts';
import { storedValuesOf } from './stored-values.ts';

export interface Failure {
  /** jq's message for the first record that failed, and the JSON of what was thrown. */
  readonly message: string;
  readonly thrown: string;
  readonly position: number;
  readonly count: number;
}

export interface Outcome {
  readonly failure?: Failure;
  /** The program ended the query. Only `halt_error` has a status. */
  readonly halt?: { readonly status: number | undefined; readonly text: string };
  /** What `debug` and `stderr` wrote. */
  readonly log?: string;
}

const decoder = new TextDecoder();

function failureOf(thrown: Value, position: number): Failure {
  const writer = new JsonWriter(true);
  writer.line(thrown);
  const message = typeof thrown === 'string' ? thrown : `${toJson(thrown)} (not a string)`;
  return { message, thrown: decoder.decode(writer.take()).trimEnd(), position, count: 1 };
}

/** One task's use of the evaluator. It notes how the program fails, and what it logs. */
export class Evaluation {
  outcome: Outcome = {};
  readonly #goesOn: boolean;

  /** With `goesOn`, an error ends only its own record. */
  constructor(goesOn = false) {
    this.#goesOn = goesOn;
  }

  async compile(
    program: Expression,
    { inputs, variable }: { inputs?: Host['inputs']; variable?: string } = {},
  ): Promise<Program> {
    const stored = await storedValuesOf(program);
    const log = (text: string) => {
      this.outcome = { ...this.outcome, log: (this.outcome.log ?? '') + text };
    };
    return compileProgram(program, { log, stored, inputs }, variable);
  }

  /** Runs the program on one record. False if no more are to be run. */
  run(program: Program, record: Value, position: number, emit: (value: Value) => boolean): boolean {
    try {
      program(record, emit);
      return true;
    } catch (thrown) {
      const { failure } = this.outcome;
      if (thrown instanceof Halt) {
        this.outcome = { ...this.outcome, halt: { status: thrown.status, text: thrown.text } };
      } else if (thrown instanceof JqError) {
        const counted = failure ? { ...failure, count: failure.count + 1 } : failureOf(thrown.value, position);
        this.outcome = { ...this.outcome, failure: counted };
      } else {
        throw thrown;
      }
      return this.#goesOn && !this.outcome.halt;
    }
  }
}
