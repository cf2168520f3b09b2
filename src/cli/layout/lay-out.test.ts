import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colorsOf } from './colors.ts';
import { layOut } from './lay-out.ts';
import { refuseNul } from './refuse-nul.ts';

function chunksOf(lines, size) {
  const bytes = Buffer.from(lines);
  const count = Math.ceil(bytes.length / size);
  return Readable.from(Array.from({ length: count }, (_, n) => bytes.subarray(n * size, (n + 1) * size)));
}

const laidOut = (lines, layout, size = 1) => text(layOut(chunksOf(lines, size), { suffix: '\n', ...layout }));
const linesOf = (values, write = JSON.stringify) => values.map((value) => `${write(value)}\n`).join('');
const asAscii = (json) => json.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const values = fc.array(fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), fc.string({ unit: 'binary-ascii' })));
const size = fc.integer({ min: 1, max: 40 });

test('indents, escapes and unquotes, wherever the chunks end', async () => {
  await fc.assert(
    fc.asyncProperty(values, size, fc.constantFrom(' ', '   ', '\t'), async (all, size, indent) => {
      const lines = linesOf(all);
      const raw = linesOf(all, (value) => (typeof value === 'string' ? value : JSON.stringify(value)));
      expect(await laidOut(lines, { indent }, size)).toBe(linesOf(all, (value) => JSON.stringify(value, null, indent)));
      expect(await laidOut(lines, { ascii: true }, size)).toBe(asAscii(lines));
      expect(await laidOut(`0\n${lines}`, { raw: true }, size)).toBe(`0\n${raw}`);
      expect(await laidOut(`0\n${asAscii(lines)}`, { raw: true }, size)).toBe(
        `0\n${linesOf(all, (value) => (typeof value === 'string' ? value : asAscii(JSON.stringify(value))))}`,
      );
    }),
  );
});

test('a value may be longer and deeper than any buffer', async () => {
  let deep = ['é"'.repeat(300_000)];
  for (let level = 0; level < 1500; level++) deep = [1, { deep }];
  const lines = linesOf([deep]);
  const expected = `${asAscii(JSON.stringify(deep, null, 1))}\n`;
  expect((await laidOut(lines, { indent: ' ', ascii: true }, lines.length * 2)) === expected).toBe(true);
});

test('has the colours of jq', async () => {
  const colored = await laidOut('{"a":[1,"é",null,true,false,{},[]]}\n', { colors: colorsOf('1:2:3:4:5:6:7:8') });
  expect(colored.replaceAll('\x1b[0m', '>').replaceAll('\x1b[', '<')).toBe(
    '<7m{><8m"a"><7m:><6m[><4m1><6m,><5m"é"><6m,><1mnull><6m,><3mtrue><6m,><2mfalse><6m,><7m{}><6m,><6m[]><6m]><7m}>\n',
  );
  expect(colorsOf('1;31::4:')).toMatchObject({ null: '1;31', false: '', true: '4', number: '0;39', key: '1;34' });
});

test('raw text for a terminal keeps the escapes of what that would obey', async () => {
  const lines = String.raw`"\u001b[2J\r\n\r\t\u202e\u00e9\ud800\b"`;
  expect(await laidOut(`${lines}\n`, { raw: true, isForTerminal: true })).toBe(
    '\\u001b[2J\n\\r\t\\u202eé\\ud800\\u0008\n',
  );
});

test('only a string that holds NUL is refused, after the results before it', async () => {
  const string = fc.string({ unit: fc.constantFrom('\\', '\0', 'u0000', 'a') });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(string, fc.tuple(string))), size, async (all, size) => {
      const first = all.findIndex((value) => typeof value === 'string' && value.includes('\0'));
      let passed = '';
      const pass = async () => {
        for await (const chunk of refuseNul(chunksOf(linesOf(all), size))) passed += chunk;
      };
      await (first < 0 ? pass() : expect(pass()).rejects.toThrow('holds NUL'));
      expect(passed.replace(/[^\n]+$/, '')).toBe(linesOf(first < 0 ? all : all.slice(0, first)));
    }),
  );
});
