import type { JsonDocument } from '../../document/json-document.ts';
import { topLevelValues } from '../plan/records.ts';
import type { Records } from '../plan/value.ts';

/**
 * A document to query. One that is not complete is followed by a later stage of itself, and one that is, by the next
 * document. It must stay open until the next is asked for, or the query ends.
 */
export interface QueryInput {
  readonly document: JsonDocument;
  /** For `input_filename`. */
  readonly name?: string;
  /** For `input_line_number`, if the document is a piece of something longer. */
  readonly linesBefore?: number;
  /** For the place of an error, in the same case. */
  readonly valuesBefore?: number;
  /** No other document follows, so none is asked for. This spares a slurp from copying the document. */
  readonly isLast?: boolean;
}

export type QueryInputs = Iterable<QueryInput> | AsyncIterable<QueryInput>;

export interface Run {
  readonly input: QueryInput;
  readonly records: Records;
}

/** The top-level values of all inputs, as soon as each is sure to stay as it is, but for the first `skipped`. */
export async function* runsOf(inputs: QueryInputs, skipped = 0): AsyncGenerator<Run, void, undefined> {
  let done = skipped;
  for await (const input of inputs) {
    const { document } = input;
    if (!document.complete && document.root.kind !== 'stream') continue;
    const values = topLevelValues(document);
    const records = {
      ...values,
      before: input.valuesBefore,
      from: done,
      to: document.complete ? values.to : document.settledCount,
    };
    done = document.complete ? 0 : Math.max(done, records.to);
    if (records.to > records.from) yield { input, records };
    if (document.complete && input.isLast) return;
  }
}
