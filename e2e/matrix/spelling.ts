// Ways to write the records down, for the table of forms.
import { constants, gzipSync } from 'node:zlib';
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

/** jq prints these three as the values that the records have. */
export const withNonFinite = () =>
  lines().replaceAll(`[null,${Number.MAX_VALUE},${-Number.MAX_VALUE}]`, '[NaN,Infinity,-Infinity]');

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
