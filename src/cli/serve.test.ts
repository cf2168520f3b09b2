import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, LODE, runLode } from './testing/run-lode.ts';
import { startServer } from './testing/start-server.ts';

const DATA = '{"answer": 42}';

async function serve(cwd, ...args) {
  const { address, stop } = await startServer(process.execPath, [LODE, ...args, '--port', '0', '--no-open'], cwd);
  onTestFinished(stop);
  /** Unlike `fetch`, this sends the path and the headers exactly as given. */
  async function ask(path, headers = {}, method = 'GET') {
    const [response] = await once(
      get({ host: address.hostname, port: address.port, path, headers, method }),
      'response',
    );
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  return { address, ask, paths: address.searchParams.getAll('url').map((url) => new URL(url).pathname) };
}

test('is the default command, and links to each file that it is given', async () => {
  const other = join(folderWith({ 'data.json': '[]' }), 'data.json');
  const oddName = `50% of #1's ü${process.platform === 'win32' ? '' : '?'}.json`;
  const folder = folderWith({ 'data.json': DATA, [oddName]: '1' });
  const { address, ask, paths } = await serve(folder, 'data.json', other, oddName);

  expect(address.hostname).toBe('127.0.0.1');
  expect(await Promise.all(paths.map(async (path) => (await ask(path)).body))).toEqual([DATA, '[]', '1']);

  const page = await ask('/');
  expect(page.headers['cache-control']).toBe('no-cache');
  expect(page.headers['content-security-policy']).toContain("default-src 'none'");
  expect(page.headers['content-security-policy']).toContain("frame-ancestors 'none'");
  const script = await ask(/src="\.(\/assets\/[^"]+)"/.exec(page.body)[1]);
  expect(script.headers['cache-control']).toContain('immutable');
  expect((await ask('/sw.js')).headers['cache-control']).toBe('no-cache');
});

test('sends ranges of a file, and never parts of two versions', async () => {
  const folder = folderWith({ 'data.json.gz': DATA, 'empty.json': '' });
  const { ask, paths } = await serve(folder, 'serve', 'data.json.gz', 'empty.json');
  const [path, empty] = paths;

  const { headers } = await ask(path, {}, 'HEAD');
  const { etag } = headers;
  expect(headers).toMatchObject({ 'lode-local-file': '1', 'content-length': '14', 'cache-control': 'no-store' });
  expect(headers).not.toHaveProperty('content-encoding');
  expect(await ask(path, { range: 'bytes=2-7', 'if-match': etag })).toMatchObject({
    status: 206,
    body: 'answer',
    headers: { 'content-range': 'bytes 2-7/14' },
  });
  expect((await ask(path, { range: 'bytes=14-' })).status).toBe(416);
  expect((await ask(path, { 'if-none-match': etag })).status).toBe(304);
  expect(await ask(empty)).toMatchObject({ status: 200, body: '' });

  writeFileSync(join(folder, 'data.json.gz'), '[1]');
  expect((await ask(path, { range: 'bytes=1-', 'if-match': etag })).status).toBe(412);
  expect(await ask(path, { range: 'bytes=1-', 'if-range': etag })).toMatchObject({ status: 200, body: '[1]' });
  rmSync(join(folder, 'data.json.gz'));
  expect((await ask(path)).status).toBe(404);
});

test('serves only the app and the named files, to its own origin', async () => {
  const { address, ask, paths } = await serve(folderWith({ 'data.json': DATA, 'other.json': DATA }), 'data.json');
  const [path] = paths;
  const statusOf = async (...request) => (await ask(...request)).status;

  for (const unnamed of [
    '/other.json',
    path.replace('data', 'other'),
    `${path}/../other.json`,
    '/files/',
    '/../node/lode.js',
    '/%2e%2e/node/lode.js',
    '/assets/..%2f..%2fnode/lode.js',
    '/%',
    '/%00',
  ]) {
    expect(await statusOf(unnamed), unnamed).toBe(404);
  }

  for (const headers of [
    { host: 'lode.example' },
    { host: `127.0.0.1.example:${address.port}` },
    { origin: 'http://lode.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
  ]) {
    expect([await statusOf(path, headers), await statusOf('/', headers)], JSON.stringify(headers)).toEqual([403, 403]);
  }
  const link = { 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate' };
  expect([await statusOf(path, link), await statusOf('/', link)]).toEqual([403, 200]);
  for (const method of ['POST', 'PUT', 'OPTIONS']) expect(await statusOf(path, {}, method)).toBe(405);

  const own = await ask(path, { host: `localhost:${address.port}`, 'sec-fetch-site': 'same-origin' });
  expect(own).toMatchObject({ body: DATA, headers: { 'cross-origin-resource-policy': 'same-origin' } });
  expect(own.headers).not.toHaveProperty('access-control-allow-origin');
});

test('refuses wrong usage with status 2, and says why', async () => {
  const cwd = folderWith();
  const { address } = await serve(cwd);
  for (const [args, reason] of [
    [['qurey'], 'qurey: there is no such file or command'],
    [['.'], 'only a file can be served'],
    [['--port', '70000'], 'from 0 to 65535'],
    [['--port', address.port], `Port ${address.port} is in use`],
  ]) {
    const result = await runLode([...args, '--no-open'], { cwd });
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
  }
});

test('--help has examples', async () => {
  expect((await runLode(['--help'])).stdout).toMatch(/Examples:\n\s+lode big\.json/);
});
