import { appendFileSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith, LODE } from '../testing/run-lode.ts';
import { startServer } from '../testing/start-server.ts';

async function serve(name: string, contents: string) {
  const folder = folderWith({ [name]: contents });
  const temporary = join(folder, 'temporary');
  mkdirSync(temporary);
  for (const variable of ['TMPDIR', 'TEMP']) vi.stubEnv(variable, temporary);
  const starting = startServer(process.execPath, [LODE, 'serve', '--port', '0', '--no-open', name], folder);
  vi.unstubAllEnvs();
  const { address, stop } = await starting;
  onTestFinished(stop);
  const get = (headers = {}) => fetch(address.searchParams.get('url'), { headers });
  return {
    path: join(folder, name),
    get,
    text: async () => (await get()).text(),
    copies: () => readdirSync(temporary),
  };
}

test('a file is copied only once it grows, and is then served as all the lines that it has had', async () => {
  const { path, get, text, copies } = await serve('app.log', '{"n":1}\n');
  const etag = (await get()).headers.get('ETag');
  expect(copies()).toEqual([]);
  appendFileSync(path, '{"n":2}\n{"n":');
  expect(await text()).toBe('{"n":1}\n{"n":2}\n');
  expect(copies()).toHaveLength(1);

  writeFileSync(path, '3}\n');
  await text();
  renameSync(path, `${path}.1`);
  appendFileSync(`${path}.1`, '{"n":4}\n');
  writeFileSync(path, '{"n":5}\n');
  expect(await text()).toBe('{"n":1}\n{"n":2}\n{"n":3}\n{"n":4}\n{"n":5}\n');
  expect(await (await get({ 'If-Match': etag, Range: 'bytes=0-7' })).text()).toBe('{"n":1}\n');
});

test.each([
  ['lines that are written anew', 'out.jsonl', '{"n":1}\n{"n":2}\n', '{"n":3}\n{"n":4}\n{"n":5}\n'],
  ['an array that grows', 'out.txt', '[\n{"n":1},\n', '[\n{"n":1},\n{"n":2}\n]'],
])('%s: it is served as it is now', async (_, name, before, after) => {
  const { path, get, text, copies } = await serve(name, before);
  const etag = (await get()).headers.get('ETag');
  writeFileSync(`${path}~`, after);
  if (after.startsWith(before)) appendFileSync(path, after.slice(before.length));
  else renameSync(`${path}~`, path);
  expect([await text(), (await get({ 'If-Match': etag })).status, copies()]).toEqual([after, 412, []]);
});
