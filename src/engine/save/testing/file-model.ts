// A file as a list of records, one a line, and plain code that writes it in each dialect and encoding.
import JSON5 from 'json5';

/** `odd` is a spelling that Lode would not choose, so it lasts only if its bytes are copied. */
export class Scalar {
  value;
  odd;

  constructor(value, odd = undefined) {
    this.value = value;
    this.odd = odd;
  }
}

/** Other nodes are arrays, and maps for objects. */
export function plainValue(node) {
  if (node instanceof Scalar) return node.value;
  if (Array.isArray(node)) return node.map(plainValue);
  return Object.fromEntries([...node].map(([key, child]) => [key, plainValue(child)]));
}

function write(node, style) {
  if (node instanceof Scalar) return node.odd ?? (style.scalar ?? JSON.stringify)(node.value);
  if (Array.isArray(node)) return `[${node.map((child) => write(child, style)).join(',')}]`;
  return `{${[...node].map(([key, child]) => `${(style.key ?? JSON.stringify)(key)}:${write(child, style)}`).join(',')}}`;
}

const singleQuoted = (text) =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (part) => ({ '\\"': '"', "'": "\\'" })[part] ?? part)}'`;
const WORDS = { true: 'True', false: 'False', null: 'None' };
const JSON5_STYLE = {
  key: (key) => key,
  scalar: (value) => (typeof value === 'string' ? singleQuoted(value) : String(value)),
};
const PYTHON_STYLE = {
  key: singleQuoted,
  scalar: (value) => (typeof value === 'string' ? singleQuoted(value) : (WORDS[value] ?? String(value))),
};

const json = (record) => write(record, {});
const python = (record) => write(record, PYTHON_STYLE);
const prefixed = (writeRest, separator) => (record) =>
  `${record.get('@prefix').value}${separator}${writeRest(new Map([...record].slice(1)))}`;
const coloured = (line) => line.replace(/"(?:[^"\\]|\\.)*"|true|false|null/g, '\x1b[0;32m$&\x1b[0m');
const escapedBytes = (line) =>
  line.replace(/[^\0-\x7f]+/g, (text) => Buffer.from(text).toString('hex').replace(/../g, '\\u00$&'));

const TRACE = (n) => `\tat Main.run(Main.java:${n})`;
const COMMENT = (n) => `// é "${n}", it's`;
const LOG = { hasPrefixes: true, remark: TRACE, odd: ['1.50', 1.5] };

/** An array has `head` and `tail`. `odd` is an odd spelling with its value, and `remark` makes a line that is no record. */
// biome-ignore format: one dialect a line
export const DIALECTS = {
  'JSON Lines with damage': { line: json, odd: ['1.50', 1.5], remark: (n) => `{"cut":${n},"o` },
  'JSON with comments, in a wrapper': { line: json, odd: ['1e2', 100], remark: COMMENT, head: 'var a = [', tail: '];', parse: (text) => JSON5.parse(text.slice(8).replace(/;\s*$/, '')) },
  'a cut-off array': { line: json, odd: ['1.50', 1.5], head: '[', tail: ',{"cut":"o' },
  JSON5: { line: (record) => write(record, JSON5_STYLE), odd: ['0x1F', 31], remark: COMMENT, head: '[', tail: ']', hasTrailingComma: true, parse: JSON5.parse },
  Python: { line: python, odd: ["Decimal('1.10')", 1.1], head: '[', tail: ']' },
  'the MongoDB shell': { line: json, odd: ['NumberLong("7")', 7], remark: COMMENT },
  'a log': { ...LOG, line: prefixed(json, ' ') },
  'a log of Python': { ...LOG, line: prefixed(python, '\t'), odd: ["u'\\x41'", 'A'] },
  'colour codes': { line: (record) => coloured(json(record)), odd: ['1.50', 1.5], head: '\x1b[1m[', tail: ']\x1b[0m', hasColors: true },
  'a coloured log': { ...LOG, line: (record) => coloured(prefixed(json, ' ')(record)), hasColors: true },
  'escaped bytes': { line: (record) => escapedBytes(json(record)), odd: ['"\\u00C3\\u00A9"', 'é'], encoding: 'escaped-utf-8' },
};

const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The bytes of each character are from the encoding's published table. `\ufffd` stands for a bad byte. */
function legacy(name, bytes, lineEnd = '\n') {
  const encode = (text) =>
    Buffer.from(
      text.replace(/[^\0-\x7f]/g, (unit) => bytes[unit] ?? escaped(unit)),
      'latin1',
    );
  return { name, encode, lineEnd, hasBadBytes: '\ufffd' in bytes };
}

const utf16 = (text) => Buffer.from(text.replaceAll('\ufffd', '\udc00'), 'utf16le');
const utf8 = (text) => Buffer.from(Buffer.from(text).toString('latin1').replaceAll('\xef\xbf\xbd', '\xff'), 'latin1');

export const ENCODINGS = [
  { name: 'utf-8', encode: utf8, lineEnd: '\n', hasBadBytes: true },
  { name: 'utf-8', encode: utf8, lineEnd: '\r\n', mark: '\ufeff' },
  { name: 'utf-16le', encode: utf16, lineEnd: '\r\n', mark: '\ufeff', hasBadBytes: true },
  { name: 'utf-16be', encode: (text) => utf16(text).swap16(), lineEnd: '\n' },
  legacy('windows-1252', { é: '\xe9', '€': '\x80' }, '\r\n'),
  legacy('windows-1251', { Ж: '\xc6', '€': '\x88' }),
  // The second byte of the first is a backslash.
  legacy('shift_jis', { 表: '\x95\x5c', Ж: '\x84\x47' }),
  legacy('euc-kr', { 表: '\xf8\xfa', Ж: '\xac\xa8' }),
];
