import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { computedSource, memorySource } from '../testing/memory-source.ts';
import { openDocument } from './open-document.ts';

const engine = createInlineEngine();
const bytes = (latin1) => Buffer.from(latin1, 'latin1');

test.each([
  ['The document is empty.', ''],
  ['The document is empty.', '\ufeff \r\n// nothing yet\n'],
  ['The document is empty.', gzipSync('')],
  ['an HTML page', '\n<!DOCTYPE html>\n<script>\n{"a":1}\n</script>'],
  ['an HTML page', Buffer.from('\ufeff<html><body>502</body></html>', 'utf16le')],
  ['XML', '<?xml version="1.0"?><rows/>'],
  ['a CSV table', 'id,name\n1,"Doe, J"\n2,Roe\n'],
  ['a CSV table', '"id";"name"\r\n"1";"a"\r\n'],
  ['a CSV table', '1,2,3\n4,5,6\n'],
  ['a TSV table', 'Report\nid\tname\n1\ta\n2\tb\n'],
  ['YAML', '---\nname: lode\ntags:\n  - a\n'],
  ['YAML', 'name: lode\nport: 80\nhost: a\nuser: b\nenv: {"a":1}\n'],
  ['a Python object', "OrderedDict([('id', 1)])"],
  ['HTTP headers with no body', 'HTTP/1.1 204 No Content\r\nvary: a\r\n\r\n'],
  ['an HTML page', 'HTTP/2 502\nnel: {"max_age":1}\n\n<html></html>'],
  ['plain text', '\x1b[31mNot found\x1b[0m'],
  ['a binary file', '\0'.repeat(1000)],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n'],
  ['plain text, not JSON. It starts with “Internal Server Error”', 'Internal Server Error'],
  ['a PDF document', '%PDF-1.7\n1\n2\n'],
  ['a PNG image', bytes('\x89PNG\r\n\x1a\n\0\0')],
  ['a Parquet file', bytes('PAR1\x15\x04')],
  ['LZMA data', bytes(']\0\0\x80\0\xff\xff\xff\xff')],
  ['a tar archive', gzipSync(bytes(`${'a.json'.padEnd(257, '\0')}ustar\0`))],
  ['text in UTF-32', bytes('\xff\xfe\0\0[\0\0\0]\0\0\0')],
  ['a binary file', bytes('\x7fELF\x02\x01\x01\0\0\0')],
  ['Line 1, column 7: The document ends inside an object', '[{"a":'],
  ['Line 1, column 2001: Nesting is deeper than the limit', '['.repeat(100_000)],
])('says: %s', async (words, input) => {
  await expect(openDocument(engine, memorySource(input))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(words),
  });
});

test('a huge file that is not JSON is refused from its first bytes', async () => {
  let furthest = 0;
  const source = computedSource(2 ** 36, (offset, target) => {
    furthest = Math.max(furthest, offset);
    Buffer.from(target.buffer, target.byteOffset, target.length).fill('a,b,c\n');
  });
  await expect(openDocument(engine, source)).rejects.toThrow('CSV');
  expect(furthest).toBeLessThan(2 ** 26);
});

test.each([
  [gzipSync('1'), 'This is gzip data, not JSON text. Strict reading unpacks nothing.'],
  [Buffer.from('\ufeff1', 'utf16le'), 'This is UTF-16LE, not UTF-8.'],
  ['a,b\n1,2', 'This is a CSV table, not JSON.'],
])('strict opening names it in a problem: %#', async (input, cause) => {
  const { problems } = await openDocument(engine, memorySource(input), { strict: true });
  expect(problems).toMatchObject([{ line: 1, column: 1, cause }]);
});

// Patterns that tried every way to split these took minutes, or for ever.
test('a head that repeats one thing is judged in one go', async () => {
  const { problems } = await openDocument(engine, memorySource(`${' '.repeat(250_000)}{"a":1e+}`), { strict: true });
  expect(problems).toMatchObject([{ column: 250_006 }]);
  await expect(openDocument(engine, memorySource(`${'<!---->'.repeat(140)}<rows/>`))).rejects.toThrow('XML');
});
