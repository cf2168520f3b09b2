// For a program that reads its input itself, or asks what line it is on.
import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import type { CallContext } from '../../../pool/index.ts';
import type { Expression } from '../../jq/shared/expression.ts';
import { withinLimits } from '../../jq/worker/evaluator.ts';
import { JsonText } from '../../jq/worker/text/json-text.ts';
import { JsonWriter } from '../../jq/worker/text/json-writer.ts';
import type { Value } from '../../jq/worker/values/value.ts';
import { countLines } from '../shared/line-feeds.ts';
import { Evaluation, type Outcome } from './evaluation.ts';
import type { Bytes } from './line-sink.ts';

/** Whole top-level values of one input. */
export interface InputPart {
  readonly bytes: Bytes;
  readonly name: string | null;
  readonly linesBefore: number;
  /** Whether a line feed is still to come after these bytes. */
  readonly goesOn: boolean;
}

export interface InOrderRequest {
  readonly program: Expression;
  /** Run it once, on null. */
  readonly nullInput: boolean;
  readonly parts: readonly InputPart[];
  /** Where the first value to read starts, in the first part. */
  readonly offset: number;
  /** No more parts follow. */
  readonly isEnd: boolean;
}

/** The program wants a value that lies beyond the parts. */
const RAN_OUT = Symbol('ran out');

class Inputs {
  /** Where the last value ended. */
  part = 0;
  offset: number;
  readonly #request: InOrderRequest;
  #text: JsonText;
  #counted = { part: 0, offset: 0, lines: 0 };
  #last: { part: number; offset: number } | undefined;

  constructor(request: InOrderRequest) {
    this.#request = request;
    this.#text = new JsonText(request.parts[0]?.bytes ?? new Uint8Array(), request.offset);
    this.offset = request.offset;
  }

  next(): Value | undefined {
    for (;;) {
      const token = this.#text.scan();
      if (token >= 0) {
        this.offset = this.#text.endOf(token);
        this.#last = { part: this.part, offset: this.offset };
        return this.#text.valueAt(token);
      }
      const following = this.#request.parts[this.part + 1];
      if (!following && this.#request.isEnd) return undefined;
      if (!following) throw RAN_OUT;
      this.part++;
      this.offset = 0;
      this.#text = new JsonText(following.bytes);
    }
  }

  name(): string | null {
    return this.#request.parts[this.#last?.part ?? -1]?.name ?? null;
  }

  /** jq reads by lines, so it has read the whole of the one on which the last value ends. */
  line(): number {
    const { part = -1, offset = 0 } = this.#last ?? {};
    const { bytes, linesBefore = 0, goesOn } = this.#request.parts[part] ?? {};
    if (!bytes) return 0;
    const before = this.#counted.part === part ? this.#counted : { offset: 0, lines: 0 };
    this.#counted = { part, offset, lines: before.lines + countLines(bytes.subarray(before.offset, offset)) };
    return linesBefore + this.#counted.lines + Number(goesOn || bytes.includes(LINE_FEED, offset));
  }
}

/**
 * Runs a program on top-level values until the parts run out. A run that they cut short is dropped, with what it gave:
 * `resume` says where it began, for the caller to ask again with more.
 */
export async function runInOrder(request: InOrderRequest, context: CallContext) {
  const inputs = new Inputs(request);
  const evaluation = new Evaluation();
  const program = await evaluation.compile(request.program, { inputs });
  const writer = new JsonWriter(false);
  let settled = { part: 0, offset: request.offset, length: 0, outcome: {} as Outcome };
  let isDone = true;
  try {
    withinLimits(() => {
      for (let value = request.nullInput ? null : inputs.next(); value !== undefined; value = inputs.next()) {
        evaluation.run(program, value, 0, writer.line);
        settled = { part: inputs.part, offset: inputs.offset, length: writer.length, outcome: evaluation.outcome };
        if (request.nullInput || evaluation.outcome.halt) break;
      }
    });
  } catch (thrown) {
    if (thrown !== RAN_OUT) throw thrown;
    isDone = false;
  }
  writer.length = settled.length;
  const bytes = writer.take();
  context.transfer(bytes.buffer);
  return { ...settled.outcome, bytes, resume: isDone ? undefined : { part: settled.part, offset: settled.offset } };
}
