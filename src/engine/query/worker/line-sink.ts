import type { CallContext } from '../../../pool/index.ts';
import { JsonWriter } from '../../jq/worker/text/json-writer.ts';
import type { Value } from '../../jq/worker/values/value.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

export interface SinkOptions {
  readonly intermediate?: boolean;
  /** Results go to the caller as progress each time there are this many bytes. By default, they all wait. */
  readonly partBytes?: number;
  /** How many bytes of progress the caller has yet to use, where threads can share memory. */
  readonly backlog?: Int32Array;
}

export interface LineSink {
  write(value: Value): boolean;
  /** What has not been sent. */
  take(): Bytes;
}

const MOST_BACKLOG = 32 * 2 ** 20;
/** The caller may need this very worker to use the results, so it is only slowed, and never stopped. */
const LONGEST_WAIT_MS = 1000;

/** Collects results as JSON Lines. One record can give any amount, so they leave in parts. */
export function createLineSink(options: SinkOptions, context: CallContext<Bytes>, joins = false): LineSink {
  const { intermediate = false, partBytes = Number.POSITIVE_INFINITY, backlog } = options;
  const writer = new JsonWriter(intermediate);
  const take = () => writer.take();

  function send(): void {
    const part = take();
    const waiting = backlog ? Atomics.add(backlog, 0, part.length) + part.length : 0;
    context.progress(part, [part.buffer]);
    if (backlog && waiting > MOST_BACKLOG) Atomics.wait(backlog, 0, waiting, LONGEST_WAIT_MS);
  }

  return {
    take,
    write(value: Value): boolean {
      (joins ? writer.join : writer.line)(value);
      if (writer.length >= partBytes) send();
      return false;
    },
  };
}
