import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { documentBytes, jsonText, mutated } from '../../testing/arbitraries.ts';
import { tar } from './pack.ts';
import { compact } from './read-all.ts';

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\],:]|[^{}[\],:"]+/gs;

const filler = fc.oneof(
  { weight: 4, arbitrary: fc.constant('') },
  fc.constantFrom(' ', '\n', '/**/', '/* "é, ] */', '// ] "\n', '//\r\n', '/*/ * /\n */', '/***/'),
);

/** A value with comments between its tokens, and commas before some of its closing brackets. */
const dialectCase = fc
  .tuple(jsonText.map(compact), fc.array(fc.tuple(filler, fc.boolean()), { minLength: 1, maxLength: 12 }))
  .map(([json, extras]) => {
    const tokens = json.match(TOKEN);
    const text = tokens.map((token, position) => {
      const [gap, withComma] = extras[position % extras.length];
      const mayTrail = /^[\]}]/.test(token) && !/^[[{]/.test(tokens[position - 1]);
      return (withComma && mayTrail ? ',' : '') + gap + token;
    });
    return { text: text.join(''), values: [json], problemLines: [] };
  });

const record = jsonText.map((json) => `{"v":${compact(json)}}`);
const cutRecord = fc
  .tuple(record, fc.nat())
  .map(([json, cut]) => [...json].slice(0, 1 + (cut % ([...json].length - 1))).join(''));
const noise = fc.constantFrom('WARN can\'t open "x', '200 OK', '[INFO] é', '{"a":1} and more', '\0\0', '/* open', '}');

/** JSON Lines with a bad line after each of some pairs of good ones. */
const badLinesCase = fc
  .tuple(
    fc.array(fc.tuple(record, record, fc.option(fc.oneof(cutRecord, noise))), { minLength: 1, maxLength: 14 }),
    fc.constantFrom('\n', '\r\n'),
  )
  .map(([groups, lineEnd]) => {
    const lines = groups.flatMap(([a, b, bad]) => [{ good: a }, { good: b }, ...(bad === null ? [] : [{ bad }])]);
    return {
      text: lines.map(({ good, bad }) => good ?? bad).join(lineEnd),
      values: lines.flatMap(({ good }) => good ?? []),
      problemLines: lines.flatMap(({ good }, position) => (good ? [] : position + 1)),
    };
  });

/** An array of records, alone or inside objects, that breaks off in the middle of one. */
const cutOffCase = fc
  .tuple(fc.array(record, { minLength: 1, maxLength: 20 }), cutRecord, fc.nat(2))
  .map(([records, cut, depth]) => {
    const start = `${'{"n":1,"in":'.repeat(depth)}[${records.join(',')}`;
    return { text: `${start},${cut}`, values: [`${start}]${'}'.repeat(depth)}`], problemLines: [1] };
  });

/** An array with a record a line, or with indented ones, of which some after the first are cut short or are noise. */
const badItemsCase = fc
  .tuple(
    fc.array(fc.tuple(record, fc.option(fc.constantFrom('{"v":oops},', '{"v":"a', 'WARN x', '{"v":1 2},'))), {
      minLength: 1,
      maxLength: 14,
    }),
    fc.boolean(),
  )
  .map(([groups, isIndented]) => {
    const lines = ['['];
    const problemLines = [];
    for (const [good, bad] of groups) {
      lines.push(...(isIndented ? [' {', `  ${good.slice(1, -1)}`, ' },'] : [`${good},`]));
      if (bad !== null) problemLines.push(lines.push(isIndented ? ` ${bad}` : bad));
    }
    return { text: `${lines.join('\n')}\n]`, values: [`[${groups.map(([good]) => good)}]`], problemLines };
  });

export const knownCase = fc.oneof(dialectCase, badLinesCase, cutOffCase, badItemsCase);

const knownBytes = knownCase.map(({ text }) => Buffer.from(text));
const sequenceBytes = fc
  .array(jsonText, { minLength: 1 })
  .map((all) => Buffer.from(all.map((json) => `\x1e${json}\n`).join('')));
const prettyBytes = fc
  .array(record, { minLength: 1, maxLength: 4 })
  .map((all) => Buffer.from(all.map((json) => JSON.stringify(JSON.parse(json), null, 1)).join('\n')));

/** Text in every framing and dialect, damaged or not. */
export const messyText = fc.oneof(knownBytes, mutated(fc.oneof(documentBytes, knownBytes, sequenceBytes, prettyBytes)));

export const WRAPPINGS = {
  gzip: (bytes) => gzipSync(bytes),
  'two gzip members': (bytes) => Buffer.concat([gzipSync(bytes.subarray(0, 3)), gzipSync(bytes.subarray(3))]),
  zip: (bytes) => zipSync({ 'a.json': bytes }, { mtime: '2020-01-01' }),
  tar: (bytes) => tar({ 'a.json': bytes }),
  'UTF-16': (bytes) => Buffer.from(`\ufeff${bytes}`, 'utf16le'),
};

export const wrapping = fc.constantFrom(...Object.keys(WRAPPINGS));

/** Containers and encodings, with a few bytes changed. */
export const messyWrapped = mutated(fc.tuple(knownBytes, wrapping).map(([bytes, name]) => WRAPPINGS[name](bytes)));
