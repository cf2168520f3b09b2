import { expect, test } from 'vitest';
import { openDocument } from '../input/open-document.ts';
import { readSpan } from '../source/read.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { EditedDocument } from './edited-document.ts';
import { findDamagedText, planMend } from './mend.ts';
import { carryOut } from './plan.ts';

const engine = createInlineEngine();
const open = async (text) => EditedDocument.of(engine, await openDocument(engine, memorySource(text)));
const textOf = async ({ written }) => Buffer.from(await readSpan(written, { start: 0, end: written.size })).toString();
const items = (count) => Array.from({ length: count }, (_, n) => `{"é":${n}}`).join(',');

async function mend(document, wrong, right) {
  const damaged = await findDamagedText(document, document.problems[0]);
  const typed = damaged.text.replace(wrong, right);
  return { damaged, next: await carryOut(document, await planMend(document, damaged, typed)) };
}

// The caret is at the "‸". The mended file is the damaged one after the same replacement.
test.each([
  ['a bad line', '[1]\n[oops]\n[3]\n', '[‸oops]', 'oops', '2'],
  ['a bad line with CRLF', '[oops]\r\n[2]\r\n[3]\r\n', '[‸oops]', 'oops', '1'],
  ['a line that breaks off', '[1]\n{"a":\n[3]\n', '{"a":‸\n', '"a":', '"a":2}'],
  ['the same with CRLF', '[1]\r\n{"a":"x\r\n[3]\r\n', '{"a":"x‸\n', '"x', '"x"}'],
  ['a line between comments', '[1] // one\n[oops] // two\n/* three */\n[3]\n', '[‸oops]', 'oops', '2'],
  ['a line after a byte-order mark', '\ufeff[oops]\n[2]\n[3]\n', '[‸oops]', 'oops', '1'],
  ['a bad item', '[\r\n  [1],\r\n  [\r\n    oops\r\n  ],\r\n  [3]\r\n]', '  [\n    ‸oops\n  ],', 'oops', '2'],
  ['a missing comma', '{\n  "a": 1\n  "b": 2,\n  "c": 3\n}\n', '  "a": 1\n  ‸"b": 2,', '1', '1,'],
  ['a cut-off end', '[\n {"a":1},\n {"a":', ' {"a":1},\n {"a":‸', /$/, '2}]'],
  ['an end that lacks only brackets', '[\n [1],\n [2]\n', ' [2]\n‸', /$/, ']'],
  ['text after the value', '{"a":1} junk', '{"a":1} ‸junk', ' junk', ''],
  ['a minified file', `[${items(100)},[oops],1]`, ',[‸oops],1]', 'oops', '2'],
])('%s is offered whole, and mending it changes nothing else', async (_, text, offered, wrong, right) => {
  const { damaged, next } = await mend(await open(text), wrong, right);
  expect(`${damaged.text.slice(0, damaged.at)}‸${damaged.text.slice(damaged.at)}`).toBe(offered);
  expect(await textOf(next)).toBe(text.replace(wrong, right));
  expect(next.problems).toEqual([]);
});

test('the rest of a long minified file is kept without being offered', async () => {
  const text = `[${items(100)},[oops],${items(50_000)}]`;
  const { damaged, next } = await mend(await open(text), 'oops', '2');
  expect(damaged.text.length).toBeLessThan(1000);
  expect(await textOf(next)).toBe(text.replace('oops', '2'));
  expect(next.root.childCount).toBe(50_101);
});

test('bad lines that follow one another are mended one at a time', async () => {
  const first = await mend(await open('[1]\n[two]\n[three]\n[4]\n'), 'two', '2');
  const second = await mend(first.next, 'three', '3');
  expect([first.damaged.text, second.damaged.text]).toEqual(['[two]', '[three]']);
  expect(await textOf(second.next)).toBe('[1]\n[2]\n[3]\n[4]\n');
});

test('text that is still not JSON is refused, with the place of its fault', async () => {
  const document = await open('[\r\n  [1],\r\n  [\r\n    oops\r\n  ],\r\n  [3]\r\n]');
  await expect(mend(document, 'oops', '"é",\n nope')).rejects.toMatchObject({
    message: expect.stringContaining('“nope”'),
    at: '  [\n    "é",\n '.length,
  });
});

test('damage in a dialect that was converted is gone once it is mended', async () => {
  const { next } = await mend(await open("{'a': True}\n{'a': 1 2}\n{'a': None}\n"), '1 2', '12');
  expect([next.problemCount, next.root.childCount]).toEqual([0, 3]);
});
