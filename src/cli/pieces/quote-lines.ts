import { LINE_FEED, QUOTE } from '../../kernel/assembly/scan/bytes.ts';

type Texts = AsyncIterable<Uint8Array>;
/** A chunk lasts only until the next is asked for. */
type Quoted = AsyncGenerator<Uint8Array, void, undefined>;

const LONGEST_ESCAPE = '\\u0000'.length;
const A_QUOTE = Uint8Array.of(QUOTE);

/** For each byte, what stands for it in a JSON string, unless it stands for itself. */
function escapesWith(lineFeed: string): (number[] | undefined)[] {
  return Array.from({ length: 256 }, (_, byte) => {
    const text = byte === LINE_FEED ? lineFeed : JSON.stringify(String.fromCharCode(byte)).slice(1, -1);
    return text.length > 1 ? [...Buffer.from(text)] : undefined;
  });
}

function escaper(lineFeed: string): (text: Uint8Array) => Uint8Array {
  const escapes = escapesWith(lineFeed);
  const isPlain = Uint8Array.from(escapes, (escaped) => Number(!escaped));
  let spare = new Uint8Array();
  return (text) => {
    if (spare.length < LONGEST_ESCAPE * text.length) spare = new Uint8Array(2 * LONGEST_ESCAPE * text.length);
    const output = spare;
    let length = 0;
    for (let at = 0; at < text.length; at++) {
      const byte = text[at] as number;
      if (isPlain[byte] === 1) {
        output[length++] = byte;
        continue;
      }
      const escaped = escapes[byte] as number[];
      for (let from = 0; from < escaped.length; from++) output[length++] = escaped[from] as number;
    }
    return output.subarray(0, length);
  };
}

/** Each line of UTF-8 as a JSON string, on a line of its own. A line may be of any length. */
export async function* quoteLines(texts: Texts): Quoted {
  const escapeLines = escaper('"\n"');
  let isInLine = false;
  for await (const text of texts) {
    if (text.length === 0) continue;
    if (!isInLine) yield A_QUOTE;
    isInLine = text.at(-1) !== LINE_FEED;
    // No string is begun for a line that may never come.
    yield escapeLines(text).subarray(0, isInLine ? undefined : -1);
  }
  if (isInLine) yield A_QUOTE;
}

/** All of the text as one JSON string. */
export async function* quoteWhole(texts: Texts): Quoted {
  const escapeText = escaper('\\n');
  yield A_QUOTE;
  for await (const text of texts) yield escapeText(text);
  yield A_QUOTE;
}
