/** Matches strings too, so that the words are found only outside them. */
const NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"|-?NaN|Infinity/g;

/** `JSON.parse`, for text that may hold `Infinity` or `NaN`. As in jq's output, `NaN` becomes null. */
export function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(
      text.replace(NON_FINITE, (word) => (word[0] === '"' ? word : word[0] === 'I' ? '1e999' : 'null')),
    );
  }
}
