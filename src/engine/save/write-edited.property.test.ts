import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { readAll } from '../input/testing/read-all.ts';
import { DIALECTS, ENCODINGS, plainValue, Scalar } from './testing/file-model.ts';
import { engine, saved } from './testing/saved.ts';

const RUNS = Number(process.env.LODE_SEEDS ?? 25);

const piece = fc.constantFrom('a', 'é', '表', 'Ж', '😀', '"', "'", '\\', '\n', '//', '{', '),', 'true', 'x'.repeat(70));
const scalar = fc.oneof(
  fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join('')),
  fc.constantFrom(true, false, null, 0, -12, 2.5),
);
const step = fc.record({
  kind: fc.constantFrom(
    'set',
    'add field',
    'drop field',
    'drop item',
    'prefix',
    'insert',
    'duplicate',
    'move',
    'remove',
  ),
  at: fc.nat(),
  to: fc.nat(),
  value: scalar,
});
const plan = fc.record({
  values: fc.array(scalar, { minLength: 5, maxLength: 30, size: 'max' }),
  remarkEvery: fc.integer({ min: 3, max: 6 }),
  steps: fc.array(step, { maxLength: 8 }),
  encoding: fc.constantFrom(...ENCODINGS),
  isGzip: fc.boolean(),
  writeBytes: fc.constantFrom(16, 64, 300, 2 ** 20),
  chunkBytes: fc.constantFrom(37, 500, undefined),
});

function newRecord(dialect, id, value, more = []) {
  const prefix = dialect.hasPrefixes ? [['@prefix', new Scalar(`12:00:0${id} [web] |`)]] : [];
  return new Map([
    ...prefix,
    ['id', new Scalar(id)],
    ['value', new Scalar(value)],
    ['tags', [new Scalar(null), new Scalar('t')]],
    ...more,
  ]);
}

/** Does a step to the model, and gives the same as an edit. Records that it changes are added to `touched`. */
function take({ kind, at, to, value }, records, dialect, touched) {
  const index = at % records.length;
  const record = records[index];
  const json = JSON.stringify(value);
  if (kind === 'remove' && records.length > 4) {
    records.splice(index, 1);
    return [[index], { kind }];
  }
  if (kind === 'move') {
    records.splice(to % records.length, 0, ...records.splice(index, 1));
    return [[index], { kind, to: to % records.length }];
  }
  if (kind === 'insert' || (kind === 'duplicate' && !record.has('odd'))) {
    const fresh =
      kind === 'insert' ? newRecord(dialect, 99, value) : new Map(record).set('tags', [...record.get('tags')]);
    records.splice(index + 1, 0, fresh);
    touched.add(fresh);
    return [[index], { kind, where: 'after', json: JSON.stringify(plainValue(fresh)) }];
  }
  touched.add(record);
  if (kind === 'add field' && !record.has('more')) {
    record.set('more', new Scalar(value));
    return [[index], { kind: 'insert', where: 'inside', key: 'more', json }];
  }
  if (kind === 'drop field' && record.delete('id')) return [[index, 'id'], { kind: 'remove' }];
  if (kind === 'drop item' && record.get('tags').pop()) return [[index, 'tags', -1], { kind: 'remove' }];
  const [key, fresh] = kind === 'prefix' && dialect.hasPrefixes ? ['@prefix', `${to} db\\1 >`] : ['value', value];
  record.set(key, new Scalar(fresh));
  return [[index, key], { kind: 'set', json: JSON.stringify(fresh) }];
}

/** The lines of a file, as byte texts, without what joins them. */
function linesOf(file, { encode, lineEnd }) {
  const [end, comma] = [lineEnd, ','].map((text) => encode(text).toString('latin1'));
  const lines = file.toString('latin1').split(end);
  return lines.map((line) => (line.endsWith(comma) ? line.slice(0, -comma.length) : line));
}

test.for(Object.entries(DIALECTS))('edits to %s are saved, and no other byte changes', async ([, dialect]) => {
  const property = fc.asyncProperty(plan, async ({ values, remarkEvery, steps, isGzip, ...sizes }) => {
    const encoding = dialect.encoding ? ENCODINGS[1] : sizes.encoding;
    const { encode, lineEnd, mark = '' } = encoding;
    const untouchable = [['odd', new Scalar(dialect.odd[1], dialect.odd[0])]];
    if (encoding.hasBadBytes) untouchable.push(['bad', new Scalar('\ufffd')]);
    const records = values.map((value, id) => newRecord(dialect, id, value, id % 2 ? [] : untouchable));
    const remarks = [];
    const comma = (id) => (dialect.head && (id < records.length - 1 || dialect.hasTrailingComma) ? ',' : '');
    const body = records.flatMap((record, id) => {
      const remark = id % remarkEvery === 2 && dialect.remark ? [dialect.remark(id)] : [];
      remarks.push(...remark);
      return [...remark, dialect.line(record) + comma(id)];
    });
    const whole = (lines) =>
      encode(mark + (dialect.head ? [dialect.head, ...lines, dialect.tail] : [...lines, '']).join(lineEnd));
    const touched = new Set();
    const edits = steps.map((one) => take(one, records, dialect, touched));

    const options = {
      encoding: dialect.encoding ?? encoding.name,
      tuning: { ...DEFAULT_TUNING, stride: 64, writeBytes: sizes.writeBytes },
      chunkBytes: sizes.chunkBytes,
    };
    const packed = await saved(isGzip ? gzipSync(whole(body)) : whole(body), edits, options);
    const file = isGzip ? gunzipSync(packed) : packed;

    const reopened = await readAll(engine, packed, { encoding: options.encoding });
    const read = reopened.values.map((value) => JSON.parse(value));
    expect(dialect.head ? read[0] : read).toEqual(records.map(plainValue));
    const text = new TextDecoder(encoding.name).decode(file, { stream: true });
    if (dialect.parse) expect(dialect.parse(text)).toEqual(records.map(plainValue));

    // A line that is no record stays, though a record may have moved past it.
    const remarkLines = remarks.map((remark) => encode(remark).toString('latin1'));
    const lines = linesOf(file, encoding);
    expect(lines.filter((line) => remarkLines.includes(line)).sort()).toEqual(remarkLines.sort());
    // New text has no colour of its own, and Python has its own escape beyond U+FFFF.
    const isLoose = (at) => dialect.hasColors && touched.has(records[at - (dialect.head ? 1 : 0)]);
    const colourCodes = new RegExp(
      ['\x1b[0;32m', '\x1b[0m'].map((code) => encode(code).toString('latin1').replace('[', '\\[')).join('|'),
      'g',
    );
    const loosely = (line, at) =>
      (isLoose(at) ? line.replace(colourCodes, '') : line).replaceAll('\\U0001f600', '\\ud83d\\ude00');
    expect(lines.filter((line) => !remarkLines.includes(line)).map(loosely)).toEqual(
      linesOf(whole(records.map(dialect.line)), encoding).map(loosely),
    );
  });
  await fc.assert(property, { seed: 5, numRuns: RUNS, endOnFailure: true });
});
