import { BACKSLASH, QUOTE, SPACE } from '../../../kernel/assembly/scan/bytes.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { Reformatter, type Spacing } from '../../tree/worker/reformat.ts';

type Bytes = Uint8Array<ArrayBuffer>;

export interface NewValue {
  /** One valid value. */
  readonly json: string;
  readonly spacing: Spacing;
}

const PUNCTUATION = new Set(new TextEncoder().encode('{}[],:'));

const layOut = ({ json, spacing }: NewValue) => new Reformatter(spacing).push(new TextEncoder().encode(json)).slice();

export const layOutValues = (values: readonly NewValue[]): Bytes[] => values.map(layOut);

/** Valid JSON, cut into tokens. */
class Tokens {
  readonly bytes: Bytes;
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  constructor(bytes: Bytes) {
    this.bytes = bytes;
    const isInAtom = (byte = SPACE) => byte > SPACE && !PUNCTUATION.has(byte);
    for (let at = 0; at < bytes.length; ) {
      const first = bytes[at++] ?? SPACE;
      if (first <= SPACE) continue;
      this.starts.push(at - 1);
      if (first === QUOTE) while (bytes[at++] !== QUOTE) at += bytes[at - 1] === BACKSLASH ? 1 : 0;
      else if (isInAtom(first)) while (isInAtom(bytes[at])) at++;
      this.ends.push(at);
    }
  }

  get count(): number {
    return this.starts.length;
  }

  at(token: number): Bytes {
    return this.bytes.subarray(this.starts.at(token), this.ends.at(token));
  }
}

const isSame = (a: Bytes, b: Bytes) => a.length === b.length && a.every((byte, at) => byte === b[at]);
const isPunctuation = (token: Bytes) => PUNCTUATION.has(token[0] ?? SPACE);

/** The splices that make a container into another, and leave alone the tokens that both have, with all between them. */
export async function rewriteValue({ source, old, ...value }: NewValue & { source: Source; old: Span }) {
  const [before, after] = [new Tokens(await readSpan(source, old)), new Tokens(layOut(value))];
  const splice = (start = 0, end = before.bytes.length, text: Bytes) => ({
    start: old.start + start,
    end: old.start + end,
    content: [text.slice()],
  });

  if (before.count === after.count) {
    const differing = before.starts.flatMap((_, token) => (isSame(before.at(token), after.at(token)) ? [] : token));
    if (!differing.some((token) => isPunctuation(before.at(token)) || isPunctuation(after.at(token)))) {
      return differing.map((token) => splice(before.starts[token], before.ends[token], after.at(token)));
    }
  }
  const fewer = Math.min(before.count, after.count);
  let [head, tail] = [0, 0];
  while (head < fewer - 1 && isSame(before.at(head), after.at(head))) head++;
  while (head + tail < fewer && isSame(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  const text = after.bytes.subarray(after.ends[head - 1] ?? 0, after.starts[after.count - tail]);
  return [splice(before.ends[head - 1], before.starts[before.count - tail], text)];
}
