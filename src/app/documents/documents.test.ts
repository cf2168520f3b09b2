import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { tar } from '../../engine/input/testing/pack.ts';
import { temporaryFolders } from '../../platform/node/temporary-files.ts';
import { createBrowser } from '../testing/browser.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] }));
afterEach(() => void vi.useRealTimers());

/** Past the first range, so that rows show before the index is whole. */
const RECORDS = 12_000;
const textOf = (version) => `{"version":${version},"padding":"........"}\n`.repeat(RECORDS);

/** All but the first are read from temporary files. */
const FORMS = {
  'plain.jsonl': (text) => Buffer.from(text),
  'packed.jsonl.gz': (text) => gzipSync(text),
  'wide.jsonl': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'two.tgz': (text) => gzipSync(tar({ 'a.jsonl': text, 'b.jsonl': '0' })),
};
const NAMES = Object.keys(FORMS);
const addressOf = (name) => `https://data.test/${name}`;

/** Files on a disk and on a server, each of which can be given a new version. */
function createData({ server }) {
  const versions = new Map();
  const files = new Map();
  function change(name) {
    const version = (versions.get(name) ?? 0) + 1;
    const bytes = FORMS[name](textOf(version));
    versions.set(name, version);
    files.set(name, new File([bytes], name, { lastModified: version }));
    server.set(addressOf(name), bytes);
  }
  for (const name of NAMES) change(name);
  const pick = (name) => ({ file: files.get(name), handle: { getFile: async () => files.get(name) } });
  return { versions, change, pick };
}

const isAtRest = ({ documents, jobs }) =>
  !documents.arriving.value &&
  jobs.all.value.length === 0 &&
  [...documents.lives.value.values()].every(({ phase }) => !phase.activity);

async function lastRecord(browser, { documents }) {
  const document = documents.whole.value;
  const read = async () => document.text((await document.children(document.root, RECORDS - 1, 1))[0]);
  return JSON.parse((await browser.outcome(read())).text);
}

async function expectNothingLeft({ library, folder, until, outcome }, tabs) {
  // Closing takes a moment. Whatever is never closed makes the wait fail.
  await until(() => tabs.every(isAtRest));
  await until(() => temporaryFolders.size === 0);
  await until(() => vi.getTimerCount() === 0);
  await until(() => library.locks.size === 0);
  await outcome(library.sweep());
  for (const { documents, query } of tabs) {
    expect([...documents.lives.value.values()].filter(({ phase }) => phase.is !== 'removed')).toEqual([]);
    expect(documents.memberQuestions.value).toEqual([]);
    expect(query.run.result.value).toBeUndefined();
  }
  expect(readdirSync(folder), 'saved files').toEqual([]);
}

test('a packed file goes through each phase, and its earlier version stays while it is read again', async () => {
  const browser = createBrowser();
  const [app, data] = [browser.openTab(), createData(browser)];
  const phases = [];
  app.documents.current.subscribe((state) => state?.phase.is === phases.at(-1) || phases.push(state?.phase.is));
  await browser.outcome(app.documents.openFiles([data.pick('packed.jsonl.gz')]));
  expect(await lastRecord(browser, app)).toMatchObject({ version: 1 });

  data.change('packed.jsonl.gz');
  vi.advanceTimersByTime(1000);
  await browser.until(() => app.documents.current.value.message && isAtRest(app));
  expect(app.documents.current.value.message.text).toBe('packed.jsonl.gz changed on disk, and was read again.');
  expect(await lastRecord(browser, app)).toMatchObject({ version: 2 });
  await browser.until(() => temporaryFolders.size === 1);

  await browser.outcome(app.documents.remove(app.documents.current.value.entry));
  expect(phases).toEqual(['previewing', 'ready', 'reloading', 'previewing', 'ready', undefined]);
  await expectNothingLeft(browser, [app]);
});

const SEEDS = Number(process.env.LODE_SEEDS ?? 20);

test.each(Array.from({ length: SEEDS }, (_, seed) => seed + 1))(
  'whatever two tabs open, reload, change and close, the data is right and nothing is left (seed %i)',
  async (seed) => {
    const browser = createBrowser(seed);
    const { world, server } = browser;
    const [tabs, data] = [[browser.openTab(), browser.openTab()], createData(browser)];
    const rolls = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1000 });
    const choose = (items) => items[rolls.pop() % items.length];
    const actions = [
      ({ documents }, name) => documents.openFiles([data.pick(name)]),
      ({ documents }, name) => documents.openFiles([data.pick(name), data.pick(choose(NAMES))]),
      ({ documents }, name) => documents.openAddress({ url: addressOf(name) }),
      ({ documents }) => documents.openText(choose(['[1, 2]', 'No JSON'])),
      ({ navigation }, _, entry) => navigation.navigate({ documentId: entry?.id }),
      ({ navigation }) => navigation.navigate({ query: choose(['.version', '']) }),
      ({ documents }, _, entry) => entry && documents.refresh(entry),
      ({ documents }, _, entry) => entry && documents.remove(entry),
      ({ documents }, _, entry) => documents.cancellerOf(entry?.id)?.(),
      ({ documents }) => choose(documents.current.value?.message?.actions ?? [])?.run(),
      ({ workspace }, _, entry) =>
        entry && workspace.updateDocument(entry.id, { reading: { member: choose(['a.jsonl', undefined]) } }),
      ({ page }) => page.fire('return'),
      (_, name) => data.change(name),
      (_, name) => server.delete(addressOf(name)),
      (_, name) => server.set(addressOf(name), Buffer.from('[1, 2, ')),
      () => vi.advanceTimersByTime(1000),
    ];

    const started = [];
    for (let count = 0; count < 40; count++) {
      const app = choose(tabs);
      const result = choose(actions)(app, choose(NAMES), choose(app.workspace.documents.value));
      // A refusal is the user's to read. What must not happen is a hang, or a wrong or leaked document.
      started.push(Promise.resolve(result).catch(() => {}));
      for (let steps = choose([0, 3, 30, 300]); steps > 0; steps--) await world.step();
    }
    await browser.outcome(Promise.all(started));
    await browser.until(() => tabs.every(isAtRest));

    for (const name of NAMES) data.change(name);
    for (const app of tabs) {
      for (const entry of app.workspace.documents.value.filter(({ origin }) => origin.kind !== 'text')) {
        await browser.outcome(app.workspace.updateDocument(entry.id, { reading: { member: 'a.jsonl' } }));
        app.navigation.navigate({ documentId: entry.id });
        await browser.until(() => tabs.every(isAtRest));
        await browser.outcome(app.documents.refresh(entry));
        await browser.until(() => tabs.every(isAtRest));
        expect(app.documents.current.value, entry.name).toMatchObject({ phase: { is: 'ready' } });
        expect(await lastRecord(browser, app), entry.name).toMatchObject({ version: data.versions.get(entry.name) });
      }
    }

    await browser.outcome(tabs[0].documents.eraseEverything());
    await expectNothingLeft(browser, tabs);
  },
);

test('a file that is still opening does not take the tab from a document that was chosen since', async () => {
  const browser = createBrowser();
  const [app, data] = [browser.openTab(), createData(browser)];
  for (const name of ['plain.jsonl', 'wide.jsonl']) await browser.outcome(app.documents.openFiles([data.pick(name)]));
  const opening = app.documents.openFiles([data.pick('packed.jsonl.gz')]);
  app.navigation.navigate({ documentId: app.workspace.documents.value.find(({ name }) => name === 'plain.jsonl').id });
  await browser.outcome(opening);
  expect(app.documents.current.value.name).toBe('plain.jsonl');
  expect(app.workspace.documents.value.map(({ name }) => name)).toContain('packed.jsonl.gz');
  await browser.outcome(app.documents.eraseEverything());
  await expectNothingLeft(browser, [app]);
});

test('a search follows its text and the shown document, with no view', async () => {
  const browser = createBrowser();
  const [app, data] = [browser.openTab(), createData(browser)];
  const found = async () => {
    await browser.until(() => app.search.current.value?.job.state.value.is === 'done');
    return app.search.current.value.count.value;
  };
  await browser.outcome(app.documents.openFiles([data.pick('plain.jsonl')]));
  app.query.editSearch('padding');
  expect(await found()).toBe(RECORDS);
  await browser.outcome(app.documents.openText('["padding", "Padding"]'));
  expect(await found()).toBe(2);
  app.search.matchCase.value = true;
  expect(await found()).toBe(1);
  app.query.editSearch('');
  expect(app.search.current.value).toBeUndefined();
  await browser.outcome(app.documents.eraseEverything());
  await expectNothingLeft(browser, [app]);
});
