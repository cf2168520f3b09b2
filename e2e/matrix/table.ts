// The matrix. A new form is a row here; a new way in or action is a line here, and a file beside its fellows.
import { bzip2, gnuTar, skippableFrame, tar, xz, zip, zip64, zstd } from '../../src/engine/input/testing/pack.ts';
import { compare } from './actions/compare.ts';
import { edit } from './actions/edit.ts';
import { exportAll } from './actions/export.ts';
import { filter } from './actions/filter.ts';
import { lastRecord } from './actions/last-record.ts';
import { profile } from './actions/profile.ts';
import { search } from './actions/search.ts';
import { table } from './actions/table.ts';
import { validate } from './actions/validate.ts';
import * as write from './spelling.ts';
import { array, gzip, inParts, joined, lines, utf16 } from './spelling.ts';
import type { Action, Form, Way } from './types.ts';
import * as app from './ways/app.ts';
import * as node from './ways/node.ts';

const COMMENT = '// "next"\n';
const README = { 'README.txt': 'Orders, by the day.\n' };
const TWO_MORE = { 'before.json': '["wrong"]', 'later.json': '["wrong"]' };
/** Too long for the name field of a tar. Ustar can split only the first. */
const DEEP_NAME = `${'folder/'.repeat(16)}orders.jsonl`;
const LONG_NAME = `${'orders-'.repeat(16)}.jsonl`;

function form(name: string, extension: string, root: Form['root'], make: Form['make'], more?: Partial<Form>): Form {
  return { name, extension, root, make, problems: 0, ...more };
}

const framed = (part: Buffer) => Buffer.concat([skippableFrame('index'), zstd(part)]);
const legacyScript = () => write.windows1252(`var a = ${array()};`);

// biome-ignore format: one form a line
export const FORMS: Form[] = [
  // Framings
  form('an array', 'json', 'array', array),
  form('an indented array', 'json', 'array', write.indented),
  form('JSON Lines', 'jsonl', 'stream', lines),
  form('CRLF and blank lines', 'jsonl', 'stream', () => joined('\r\n\r\n')),
  form('values back to back', 'json', 'stream', write.backToBack),
  form('an RFC 7464 sequence', 'json-seq', 'stream', () => `\x1e${joined('\n\x1e')}\n`),

  // Wrappers and dialects
  form('JSONP', 'js', 'array', () => `load(${array()});`),
  form('an assignment', 'js', 'array', () => `window.orders = ${array()};`),
  form('export default', 'js', 'array', () => `export default ${array()}\n`),
  form('a guard', 'json', 'array', () => `)]}'\n${array()}`),
  form('a code fence', 'md', 'array', () => `\`\`\`json\n${array()}\n\`\`\`\n`),
  form('comments and trailing commas', 'jsonc', 'array', () => `/* é */ [${joined(`, ${COMMENT}`)},]`, { comment: COMMENT }),
  form('NaN and Infinity', 'jsonl', 'stream', () => write.withNonFinite()),
  form('text before each record', 'log', 'stream', write.prefixed),
  form('colour codes', 'json', 'array', () => write.coloured(array())),
  form('HTTP headers', 'txt', 'array', () => `HTTP/2 301\r\nlocation: /b\r\n\r\nHTTP/2 200\r\n\r\n${array()}`),
  form('JSON5', 'json5', 'array', write.json5),
  form('the MongoDB shell', 'js', 'stream', write.mongoShell),
  form('Python', 'txt', 'array', write.python),

  // Encodings
  form('UTF-8 with byte-order marks', 'jsonl', 'stream', () => `\ufeff${joined('\n\ufeff')}`),
  form('UTF-16LE', 'json', 'array', () => utf16(array())),
  form('UTF-16BE', 'jsonl', 'stream', () => utf16(lines()).swap16()),
  form('Windows-1252', 'jsonl', 'stream', () => write.windows1252(lines())),

  // Compressors
  form('gzip', 'json.gz', 'array', () => gzip(array())),
  form('gzip of many members', 'jsonl.gz', 'stream', () => inParts(2000, lines(), gzip)),
  form('zstd', 'json.zst', 'array', () => zstd(array())),
  form('zstd of many frames, some skippable', 'jsonl.zst', 'stream', () => inParts(2000, lines(), framed)),
  form('zstd that claims a 2 GiB window', 'jsonl.zst', 'stream', () => zstd(lines(), { windowLog: 31 })),
  form('bzip2', 'json.bz2', 'array', () => bzip2(array())),
  form('bzip2 of several streams', 'jsonl.bz2', 'stream', () => inParts(5, lines(), bzip2)),
  form('xz', 'json.xz', 'array', () => xz(array())),
  form('xz of several streams', 'jsonl.xz', 'stream', () => inParts(5, lines(), xz)),

  // Archives
  form('a stored zip', 'zip', 'array', () => zip({ ...README, 'orders.json': array() }, '-mm=Copy')),
  form('a zip by Deflate', 'zip', 'stream', () => zip({ ...README, 'orders.jsonl': lines() })),
  form('a zip by Deflate64', 'zip', 'array', () => zip({ 'orders.json': array() }, '-mm=Deflate64')),
  form('Zip64', 'zip', 'stream', () => zip64('orders.jsonl', lines())),
  form('a zip with a file to choose', 'zip', 'array', () => zip({ ...TWO_MORE, 'é.json': array() }), { member: 'é.json' }),
  form('ustar', 'tar', 'stream', () => tar({ ...README, [DEEP_NAME]: lines() })),
  form('pax with a file to choose', 'tar', 'stream', () => tar({ ...TWO_MORE, [LONG_NAME]: lines() }), { member: LONG_NAME }),
  form('GNU tar', 'tar', 'stream', () => gnuTar({ ...README, [LONG_NAME]: lines() })),
  form('GNU tar in gzip, with a file to choose', 'tgz', 'stream', () => gzip(gnuTar({ ...TWO_MORE, [LONG_NAME]: lines() })), { member: LONG_NAME }),
  form('ustar in zstd, with a file to choose', 'tar.zst', 'stream', () => zstd(tar({ [DEEP_NAME]: lines(), ...TWO_MORE })), { member: DEEP_NAME }),
  form('pax in xz', 'tar.xz', 'stream', () => xz(tar({ ...README, [LONG_NAME]: lines() }))),
  form('ustar in bzip2', 'tar.bz2', 'array', () => bzip2(tar({ 'orders.json': array(), ...README }))),
  form('all files of a zip', 'zip', 'stream', () => zip(write.parts((lines) => lines.join('\n'))), { member: '*', unpacked: () => joined('\n') }),
  form('all arrays of a tar', 'tar', 'array', () => tar(write.parts((lines) => `[${lines}]`)), { member: '*' }),

  // One inside another
  form('UTF-16 in gzip', 'jsonl.gz', 'stream', () => gzip(utf16(lines()))),
  form('Windows-1252 in an assignment, in zstd', 'js.zst', 'array', () => zstd(legacyScript()), { unpacked: legacyScript }),
  form('gzip in a zip', 'zip', 'stream', () => zip({ 'orders.jsonl.gz': gzip(lines()) }, '-mm=Copy')),

  // Damage, after which every record is still there
  form('a bad line', 'jsonl', 'stream', write.withBadLine, { problems: 1 }),
  form('an array that is cut off', 'json', 'array', () => `[${joined(',')},${write.BROKEN}`, { problems: 1 }),
  form('a bad record in an array', 'json', 'array', write.withBadItem, { problems: 1 }),
  form('a stray comma and no last bracket', 'json', 'array', () => `[,${joined(',')}`, { problems: 2, isLossless: true }),
  form('zeros before a coloured log', 'log', 'stream', () => '\0'.repeat(2 ** 20) + write.coloured(write.prefixed()), { problems: 1, isLossless: true }),
  form('a bad line in zstd', 'jsonl.zst', 'stream', () => zstd(write.withBadLine()), { problems: 1, unpacked: write.withBadLine }),
  form('gzip that is cut off', 'jsonl.gz', 'stream', () => write.unfinishedGzip(lines()), { problems: 1 }),
];

/** In the order that they run. */
export const WAYS: Record<string, Way> = {
  'a drop': app.drop,
  'an address': app.address,
  'the picker': app.picker,
  'a second tab': app.secondTab,
  'a restart': app.restart,
  'lode serve': app.serve,
  'lode serve, read in place': app.serveInPlace,
  'the command': node.command,
  stdin: node.stdin,
  'open()': node.api,
};

export const ACTIONS: Record<string, Action> = {
  'last record': lastRecord,
  search,
  filter,
  table,
  profile,
  export: exportAll,
  compare,
  validate,
  edit,
};
