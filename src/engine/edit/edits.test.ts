import { text as textOf } from 'node:stream/consumers';
import fc from 'fast-check';
import JSON5 from 'json5';
import { expect, test } from 'vitest';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { runQuery } from '../query/run-query.ts';
import { writeEdited } from '../save/write-edited.ts';
import { carryOut } from './plan.ts';
import { planRevert } from './plan-revert.ts';
import { edit, engine, openText, textIn, walk } from './testing/edit-text.ts';
import { grant, record, wish } from './testing/model.ts';

const RUNS = Number(process.env.LODE_SEEDS ?? 30);
/** It shows the style, whatever the other records are. */
const FIRST = { id: 9, tag: 'first', k: [1, 2] };
const joined = (records, end: string) => records.map((value) => JSON.stringify(value) + end).join('');
const parseLines = (text: string) =>
  text
    .replaceAll('\x1e', '')
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('oops'))
    .map((line) => JSON.parse(line));

/** With `isExact`, an edited text must be just what `write` gives for the edited value. */
const LAYOUTS = {
  compact: { write: (value) => JSON.stringify(value), read: JSON.parse, isExact: true },
  'two spaces': { write: (value) => `${JSON.stringify(value, null, 2)}\n`, read: JSON.parse, isExact: true },
  'tabs and CRLF': {
    write: (value) => JSON.stringify(value, null, '\t').replaceAll('\n', '\r\n'),
    read: JSON.parse,
    isExact: true,
  },
  'JSON Lines': { write: (value) => joined(value, '\n'), read: parseLines, isExact: true, isStream: true },
  'record separators': {
    write: (value) => value.map((one) => `\x1e${JSON.stringify(one)}\n`).join(''),
    read: parseLines,
    isStream: true,
  },
  'bad lines': { write: (value) => joined(value, '\noops\n'), read: parseLines, isStream: true, kept: /oops/g },
  comments: {
    write: (value) =>
      `[ // top,\n${value.map((one, at) => `  /* top, */ ${JSON.stringify(one)}${at % 2 ? ',' : ', // top,'}\n`).join('')}]`,
    read: JSON5.parse,
    kept: /top,/g,
  },
  'trailing commas': {
    write: (value) =>
      JSON.stringify(value, null, 1)
        .replace(/(?<![[{])(\n *[\]}])/g, ', // inner$1')
        .replace(/(?<=[\]}])(\n *[\]}])/g, ',$1'),
    read: JSON5.parse,
  },
};

/** Small strides let a few records take the paths of a large file. */
const tuning = fc
  .record({
    stride: fc.constantFrom(2, 7, 30, 65536),
    rangeBytes: fc.constantFrom(100, 65536),
    cutWindow: fc.constantFrom(0, 30),
  })
  .map((sizes) => ({ ...DEFAULT_TUNING, firstRangeBytes: 50, ...sizes }));

const step = fc.oneof({ arbitrary: wish, weight: 6 }, fc.constantFrom('undo', 'redo', 'save'));

test.each(Object.keys(LAYOUTS))('any edits, undos and saves give what they give on plain values: %s', async (name) => {
  const { write, read, isExact, isStream, kept } = LAYOUTS[name];
  const records = fc.array(record, { minLength: 1, maxLength: 12 }).map((rest) => [FIRST, ...rest]);
  const property = fc.asyncProperty(
    records,
    fc.array(step, { minLength: 4, maxLength: 14 }),
    tuning,
    async (first, steps, sizes) => {
      let document = await openText(write(first), sizes);
      let history = [{ value: first, text: write(first), changes: [] }];
      let at = 0;
      for (const step of steps) {
        const { value, text } = history[at];
        if (step === 'save') {
          // With fewer, the saved text would open as another shape, or show no style.
          if (value.length < 2 || JSON.stringify(value[0]) !== JSON.stringify(FIRST)) continue;
          const saved = await textOf(writeEdited(document));
          expect(saved).toBe(text);
          document = await openText(saved, sizes);
          [history, at] = [[{ value, text, changes: [] }], 0];
        } else if (step === 'undo' || step === 'redo') {
          at = Math.max(0, Math.min(history.length - 1, at + (step === 'undo' ? -1 : 1)));
          document = await document.after(history[at].changes);
          expect(await textIn(document.written)).toBe(history[at].text);
        } else {
          const granted = grant(value, step);
          if (!granted) continue;
          document = await edit(document, granted.path, granted.operation);
          const now = { value: granted.after, text: await textIn(document.written), changes: document.changes };
          history = [...history.slice(0, ++at), now];
          expect(JSON.stringify(read(now.text)), now.text).toBe(JSON.stringify(now.value));
          if (isExact) expect(now.text).toBe(write(now.value));
          if (kept) expect(now.text.match(kept)).toEqual(text.match(kept));
        }
        const expected = history[at].value;
        expect(JSON.stringify(await walk(document))).toBe(JSON.stringify(expected));
        expect(parseLines(await textOf(runQuery(engine, document, isStream ? '.' : '.[]')))).toEqual(expected);
      }
    },
  );
  await fc.assert(property, { seed: 17, numRuns: RUNS });
});

test.each(['compact', 'two spaces', 'JSON Lines', 'comments'])(
  'reverting every change, in any order that is allowed, gives the text back: %s',
  async (name) => {
    const { write, read } = LAYOUTS[name];
    const deadEnds = [];
    const records = fc.array(record, { minLength: 1, maxLength: 4 }).map((rest) => [FIRST, ...rest]);
    const property = fc.asyncProperty(
      records,
      fc.array(wish, { minLength: 2, maxLength: 6 }),
      fc.infiniteStream(fc.nat()),
      async (first, wishes, choices) => {
        let [document, value] = [await openText(write(first)), first];
        for (const wish of wishes) {
          const granted = grant(value, wish);
          if (granted) [document, value] = [await edit(document, granted.path, granted.operation), granted.after];
        }
        for (let left = [...document.changes.keys()]; left.length > 0; ) {
          const wanted = left[choices.next().value % left.length];
          const attempt = async (position) => [position, await planRevert(document, position)];
          const [position, plan] = await attempt(wanted)
            .catch(() => attempt(left.at(-1)))
            .catch((error) => [error]);
          // A revert can itself come to stand in the way, and then only an undo helps.
          if (!plan) return void deadEnds.push(position.message);
          document = await carryOut(document, plan);
          expect(read(await textIn(document.written))).toEqual(await walk(document));
          left = left.filter((other) => other !== position);
        }
        expect(await textIn(document.written)).toBe(write(first));
      },
    );
    await fc.assert(property, { seed: 17, numRuns: 2 * RUNS });
    expect(deadEnds.length).toBeLessThan(RUNS / 10);
    expect(deadEnds.filter((message) => !message.includes('builds on this change'))).toEqual([]);
  },
);
