import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readSpan } from '../../engine/source/read.ts';
import { listen } from '../listen.ts';
import { folderWith } from '../testing/run-lode.ts';
import { createAppServer, routeOf } from './create-app-server.ts';

test('the engine reads a served file in place, until the file changes or the server stops', async () => {
  // A file that ends in mid-line is looked at by a worker, which only the built command can start.
  const contents = Buffer.from(Array.from({ length: 400_000 }, (_, index) => `${index}\n`).join(''));
  const file = join(folderWith({ 'data.jsonl': contents }), 'data.jsonl');
  const server = createAppServer(folderWith(), [file]);
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  const url = (await listen(server, 0)) + routeOf(file);
  const etag = (await fetch(url, { method: 'HEAD' })).headers.get('ETag');
  const read = (start, end) => readSpan({ kind: 'http', size: contents.length, url, etag }, { start, end });

  expect(contents.subarray(7).equals(await read(7, Infinity))).toBe(true);
  expect(await read(7, 7)).toHaveLength(0);
  writeFileSync(file, '[]\n');
  await expect(read(0, 2)).rejects.toThrow('It has changed.');
  stop();
  await expect(read(0, 2)).rejects.toThrow('has stopped');
});
