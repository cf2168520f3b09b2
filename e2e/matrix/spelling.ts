// Ways to write the records down, for the table of forms.
import { constants, gzipSync } from 'node:zlib';
import JSON5 from 'json5';
import { LINES, RECORDS } from './records.ts';

/** The records, with `text` after each but the last. */
export const joined = (text: string) => LINES.join(text);
export const lines = () => `${joined('\n')}\n`;
export const array = () => `[${joined(',')}]`;
export const indented = () => JSON.stringify(RECORDS, null, 1);
export const backToBack = () => RECORDS.map((record) => JSON.stringify(record, null, 1)).join('');

/** Half a record. */
export const BROKEN = '{"id":-1,"note":"caf';
export const withBadLine = () => LINES.toSpliced(-5000, 0, BROKEN).join('\n');

export const withBadItem = () =>
  `[\n${LINES.map((line) => `${line},`)
    .toSpliced(-5000, 0, BROKEN)
    .join('\n')
    .slice(0, -1)}\n]`;

export const prefixed = () =>
  RECORDS.map(({ '@prefix': prefix, ...rest }) => `${prefix} ${JSON.stringify(rest)}\n`).join('');
export const json5 = () => JSON5.stringify(RECORDS, { space: 1 });

const TOKEN = /"(?:[^"\\]|\\.)*"|true|false|null/g;
const PYTHON = { true: 'True', false: 'False', null: 'None' };
export const python = () =>
  array().replace(TOKEN, (token) => PYTHON[token] ?? `'${token.slice(1, -1).replaceAll('\\"', '"')}'`);
export const coloured = (text: string) => text.replace(TOKEN, '\x1b[0;32m$&\x1b[0m');
export const mongoShell = () => lines().replace(/"id":(\d+)/g, '"id" : NumberLong($1)');

/** Files whose names sort in the order of their records only as numbers. One is large enough to be read in place. */
export function parts(write: (lines: string[]) => string) {
  const part = (from: number, to?: number) => write(LINES.slice(from, to));
  return {
    'part-10.json': part(30_000),
    'part-9.json.gz': gzip(part(100, 30_000)),
    'part-1.json': utf16(part(0, 100)),
    _SUCCESS: '',
  };
}

/** jq prints these three as the values that the records have. */
export const withNonFinite = (text = lines()) =>
  text.replaceAll(`[null,${Number.MAX_VALUE},${-Number.MAX_VALUE}]`, '[NaN,Infinity,-Infinity]');

export const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

const WINDOWS_1252 = { '€': '\x80', '“': '\x93', '”': '\x94' };
const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** What the encoding lacks becomes an escape. */
export const windows1252 = (text: string) =>
  Buffer.from(
    text.replace(/[\u0100-\uffff]/g, (unit) => WINDOWS_1252[unit] ?? escaped(unit)),
    'latin1',
  );

export const gzip = (contents: string | Buffer) => gzipSync(contents, { level: 1 });

/** All of the text comes out, but the stream never ends. */
export const unfinishedGzip = (text: string) => gzipSync(text, { level: 1, finishFlush: constants.Z_SYNC_FLUSH });

/** Packs `count` parts one by one. The cuts fall anywhere, in the middle of a character too. */
export function inParts(count: number, text: string, pack: (part: Buffer) => Buffer) {
  const bytes = Buffer.from(text);
  const size = Math.ceil(bytes.length / count);
  const parts: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += size) parts.push(pack(bytes.subarray(at, at + size)));
  return Buffer.concat(parts);
}
