const ESCAPE_CUT_SHORT = String.raw`(?:\\ud[89ab]..)?\\(?:u.{0,3})?$|\\ud[89ab]..$`;
const ESCAPE = String.raw`\\ud[89ab]..\\ud[c-f]..|\\u.{4}|\\.`;
const QUOTING = new RegExp(`(${ESCAPE_CUT_SHORT})|${ESCAPE}|"`, 'gi');

/** JSON Lines with each string as its plain text, as from `jq --raw-output`. A line may be of any length. */
export async function* rawOutput(lines: AsyncIterable<Uint8Array>): AsyncGenerator<string, void, undefined> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let isString: boolean | undefined;
  /** The start of an escape that goes on in the next chunk. */
  let held = '';

  function unquote(piece: string): string {
    isString ??= piece.startsWith('"');
    const text = held + piece;
    held = '';
    const plain = isString ? text.replace(QUOTING, unescapeOrHold) : text;
    if (piece.endsWith('\n')) isString = undefined;
    return plain;
  }

  function unescapeOrHold(quoting: string, cutShort: string | undefined): string {
    if (cutShort) held = cutShort;
    return cutShort || quoting === '"' ? '' : JSON.parse(`"${quoting}"`);
  }

  for await (const chunk of lines) yield decoder.decode(chunk, { stream: true }).replace(/[^\n]+\n?|\n/g, unquote);
}
