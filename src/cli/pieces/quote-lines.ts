import { StringDecoder } from 'node:string_decoder';

/** Each line of the text as a JSON string, on a line of its own. A line may be of any length. */
export async function* quoteLines(texts: AsyncIterable<string>): AsyncGenerator<Uint8Array, void, undefined> {
  let isInLine = false;
  for await (const text of texts) {
    if (text === '') continue;
    const lines = text.split('\n').map((line) => JSON.stringify(line));
    const quoted = lines.join('\n');
    const endsLine = text.endsWith('\n');
    // Without the quotes at which a line is only broken by the end of a chunk.
    yield Buffer.from(quoted.slice(isInLine ? 1 : 0, endsLine ? -2 : -1));
    isInLine = !endsLine;
  }
  if (isInLine) yield Buffer.from('"');
}

/** All of the text as one JSON string. */
export async function* quoteWhole(texts: AsyncIterable<string>): AsyncGenerator<Uint8Array, void, undefined> {
  yield Buffer.from('"');
  for await (const text of texts) yield Buffer.from(JSON.stringify(text)).subarray(1, -1);
  yield Buffer.from('"');
}

/** No text ends inside a character. Bytes that are not in the encoding read as U+FFFD. */
export async function* decode(chunks: AsyncIterable<Uint8Array>, encoding = 'utf-8'): AsyncGenerator<string> {
  if (encoding === 'utf-8') {
    // Several times faster than a `TextDecoder` that streams.
    const decoder = new StringDecoder();
    for await (const chunk of chunks) yield decoder.write(chunk);
    yield decoder.end();
  } else {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  }
}
