// `@csv` and its kin.
import { fail } from '../jq-error.ts';
import { failOn, toJson, toText } from '../values/to-json.ts';
import { isArray, isObject, type Value } from '../values/value.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** What jq takes for one character, in a string of bytes. One that the end cuts short takes all that is left. */
const UTF8_SEQUENCE =
  /[\xe0-\xef].?$|[\xf0-\xf4].{0,2}$|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{1,2}|[\xf0-\xf4][\x80-\xbf]{1,3}|[\x80-\xff]/gs;

/** jq writes NUL as `\0` in all of these. */
function escaper(escapes: Record<string, string>): (text: string) => string {
  const all: Record<string, string | undefined> = { ...escapes, '\0': '\\0' };
  const escaped = new RegExp(`[${Object.keys(all).join('').replace('\\', '\\\\')}]`);
  const each = new RegExp(escaped, 'g');
  return (text) => (escaped.test(text) ? text.replace(each, (found) => all[found] ?? found) : text);
}

const forCsv = escaper({ '"': '""' });
const forTsv = escaper({ '\t': '\\t', '\r': '\\r', '\n': '\\n', '\\': '\\\\' });
const forShell = escaper({ "'": "'\\''" });
const forHtml = escaper({ '&': '&amp;', '<': '&lt;', '>': '&gt;', "'": '&apos;', '"': '&quot;' });

function row(cells: Value, name: string, separator: string, quote: (text: string) => string): string {
  if (!isArray(cells)) failOn(cells, `cannot be ${name}-formatted, only array`);
  let text = '';
  for (const [at, cell] of cells.items.entries()) {
    if (isArray(cell) || isObject(cell)) failOn(cell, 'is not valid in a csv row');
    if (at > 0) text += separator;
    if (cell !== null && !Number.isNaN(cell)) text += typeof cell === 'string' ? quote(cell) : toJson(cell);
  }
  return text;
}

function shellWord(word: Value): string {
  if (isArray(word) || isObject(word)) failOn(word, 'can not be escaped for shell');
  return typeof word === 'string' ? `'${forShell(word)}'` : toJson(word);
}

function toBase64(text: string): string {
  let binary = '';
  for (const byte of encoder.encode(text)) binary += String.fromCharCode(byte);
  return btoa(binary);
}

function fromBase64(text: string): string {
  const [digits = ''] = text.split('=', 1);
  if (/[^A-Za-z0-9+/]/.test(digits)) failOn(text, 'is not valid base64 data');
  if (digits.length % 4 === 1) failOn(text, 'trailing base64 byte found');
  return atob(digits).replace(UTF8_SEQUENCE, (sequence) => {
    const character = decoder.decode(Uint8Array.from(sequence, (byte) => byte.charCodeAt(0)));
    return character.includes('\ufffd') ? '\ufffd' : character;
  });
}

function fromUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    failOn(text, 'is not a valid uri encoding');
  }
}

const percentEncoded = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

const FORMATS = new Map<string, (value: Value) => string>([
  ['text', toText],
  ['json', (value) => toJson(value)],
  ['csv', (cells) => row(cells, 'csv', ',', (text) => `"${forCsv(text)}"`)],
  ['tsv', (cells) => row(cells, 'tsv', '\t', forTsv)],
  ['html', (value) => forHtml(toText(value))],
  ['uri', (value) => encodeURIComponent(toText(value)).replace(/[!'()*]/g, percentEncoded)],
  ['urid', (value) => fromUri(toText(value))],
  ['sh', (words) => (isArray(words) ? words.items : [words]).map(shellWord).join(' ')],
  ['base64', (value) => toBase64(toText(value))],
  ['base64d', (value) => fromBase64(toText(value))],
]);

export function format(value: Value, name: Value): string {
  if (typeof name !== 'string') failOn(name, 'is not a valid format');
  return (FORMATS.get(name) ?? fail(`${name} is not a valid format`))(value);
}
