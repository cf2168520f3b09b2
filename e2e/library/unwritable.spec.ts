import { gzipSync } from 'node:zlib';
import { expect } from '../support/index.ts';
import {
  documents,
  expectFresh,
  expectRows,
  linkTo,
  main,
  press,
  savedText,
  statusBar,
  storedSizes,
  test,
} from './support.ts';

// It would serve the scripts as they were before a fault was put in them.
test.use({ serviceWorkers: 'block' });

/** Code that makes a method fail with the named error, in each thread that has it. */
const failing = (type, method, error, when = 'true') => `{
  const prototype = globalThis.${type}?.prototype;
  const usual = prototype?.${method};
  if (usual && !usual.isFailing) {
    prototype.${method} = function (...args) {
      if (!(${when})) return usual.apply(this, args);
      const error = new DOMException('It failed.', '${error}');
      if (/^(IDB|FileSystemSync)/.test('${type}')) throw error;
      return Promise.reject(error);
    };
    prototype.${method}.isFailing = true;
  }
}`;
const without = (method) => `delete globalThis.FileSystemFileHandle?.prototype.${method};`;
const NO_SYNC_HANDLE = without('createSyncAccessHandle');

/** These show before anything is written. */
const AT_ONCE = {
  'there is no root folder': failing('StorageManager', 'getDirectory', 'UnknownError'),
  'no folder can be made': failing(
    'FileSystemDirectoryHandle',
    'getDirectoryHandle',
    'NotAllowedError',
    'args[1]?.create',
  ),
  'no file can be made': failing('FileSystemDirectoryHandle', 'getFileHandle', 'QuotaExceededError', 'args[1]?.create'),
  'no file can be opened':
    failing('FileSystemFileHandle', 'createSyncAccessHandle', 'NotSupportedError') +
    failing('FileSystemFileHandle', 'createWritable', 'NotAllowedError'),
  'there is no way to write': NO_SYNC_HANDLE + without('createWritable'),
  'a flush fails': failing('FileSystemSyncAccessHandle', 'flush', 'InvalidStateError'),
  'a stream cannot be closed': NO_SYNC_HANDLE + failing('WritableStream', 'close', 'AbortError'),
  'no record can be written': failing('IDBObjectStore', 'put', 'QuotaExceededError', 'this.name === "records"'),
  'locks are denied': failing('LockManager', 'request', 'SecurityError'),
};

const PART_WAY = {
  'a write fails': failing(
    'FileSystemSyncAccessHandle',
    'write',
    'InvalidStateError',
    'args[1].at + args[0].length > 50000',
  ),
  'a write falls short':
    'if (globalThis.FileSystemSyncAccessHandle) FileSystemSyncAccessHandle.prototype.write = () => 0;',
  'a stream’s write fails': NO_SYNC_HANDLE + failing('FileSystemWritableFileStream', 'write', 'QuotaExceededError'),
};

for (const [name, code] of Object.entries({ ...AT_ONCE, ...PART_WAY })) {
  test(`an address opens, and is not called saved, when ${name}`, async ({ page, host, app }) => {
    app.prefaceScripts(code);
    host.publish('first', 20_000);
    await page.goto(linkTo(host));
    await expectFresh(page, 'first');
    await expect(page.getByRole('treeitem').first()).toHaveAttribute('aria-setsize', '20000');
    await expect(main(page)).toContainText('data.json is not saved: ');
    await expect(documents(page)).toContainText('not kept offline');
    expect(host.requests).toHaveLength(name in AT_ONCE ? 1 : 2);
    if (name === 'there is no root folder') return;
    await expect.poll(async () => (await storedSizes(page)).filter((size) => size > 0)).toEqual([]);
  });
}

test('a compressed address opens too', async ({ page, host, app }) => {
  app.prefaceScripts(AT_ONCE['no file can be opened']);
  host.publishBytes(gzipSync(host.body));
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  await expect(main(page)).toContainText('data.json is not saved: ');
});

test('a copy from before stands in, and the new version opens on request', async ({ page, host, app }) => {
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  const saved = String(host.body);
  app.prefaceScripts(AT_ONCE['no file can be made'].replace('QuotaExceededError', 'NotAllowedError'));

  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  host.publish('second');
  await page.reload();
  await expect(statusBar(page)).toContainText('Storage not writable: saved copy');
  await expectRows(page, 'first');
  await press(page, 'Open it without saving');
  await expectFresh(page, 'second');
  await expect(main(page)).toContainText('data.json is not saved: ');
  expect(await savedText(page)).toBe(saved);
});
