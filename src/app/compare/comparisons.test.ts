import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { effect, untracked } from '@preact/signals';
import { expect, test } from 'vitest';
import { tar } from '../../engine/input/testing/pack.ts';
import { temporaryFolders } from '../../platform/node/temporary-files.ts';
import { createBrowser } from '../testing/browser.ts';
import { isChange } from './lines.ts';
import { readRequest, showComparison } from './request.ts';

const records = (count) => Array.from({ length: count }, (_, id) => ({ id, stock: 1, seen: 'monday' }));
const linesOf = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');
const withStock = (values, ...ids) => values.map((one) => (ids.includes(one.id) ? { ...one, stock: 2 } : one));
const fileOf = (name, contents) => ({ file: new File([contents], name, { lastModified: 1 }) });

function setUp() {
  const browser = createBrowser();
  const app = browser.openTab();
  const sessionOf = (tab = app) => tab.comparisons.session.value;
  const resultOf = (tab = app) => sessionOf(tab)?.run.value?.result.value;

  async function open(name, contents) {
    await browser.outcome(app.documents.openFiles([fileOf(name, contents)]));
    await browser.until(() => app.documents.copyOf(app.documents.current.value.entry));
    return app.documents.current.value.entry.id;
  }

  /** The result that follows an action, and never the one before it. */
  async function after(action, tab = app) {
    const before = resultOf(tab);
    await browser.outcome(Promise.resolve(action()));
    await browser.until(() => resultOf(tab) && resultOf(tab) !== before);
    return resultOf(tab);
  }

  async function expectNothingLeft(...others) {
    for (const tab of [app, ...others]) tab.navigation.navigate({ documentId: undefined });
    await browser.outcome(app.documents.eraseEverything());
    await browser.until(() => [app, ...others].every((tab) => !sessionOf(tab)));
    await browser.until(() => temporaryFolders.size === 0);
    await browser.until(() => browser.library.locks.size === 0);
    await browser.outcome(browser.library.sweep());
    expect(readdirSync(browser.folder)).toEqual([]);
  }

  const compare = (request, tab = app) => after(() => showComparison(tab.navigation, request), tab);
  return { ...browser, app, sessionOf, resultOf, open, after, compare, expectNothingLeft };
}

const countsOf = ({ comparison }) => comparison.summary.records;

test('the rules and the sides follow the address, also in a tab that has opened neither', async () => {
  const { app, open, after, compare, sessionOf, openTab, expectNothingLeft } = setUp();
  const next = [...withStock(records(300), 7).slice(2), { id: 900 }].map((one) => ({ ...one, seen: 'tuesday' }));
  const old = await open('old.jsonl.gz', gzipSync(linesOf(records(300))));
  const request = { old, new: await open('new.jsonl', linesOf(next.toReversed())) };

  const suggested = await compare(request);
  expect([suggested.key, countsOf(suggested)]).toEqual(['.id', { added: 1, removed: 2, changed: 298, same: 0 }]);
  expect(countsOf(await after(() => sessionOf().ignore('.seen')))).toMatchObject({ changed: 1, same: 297 });
  expect(countsOf(await after(() => sessionOf().swap()))).toEqual({ added: 2, removed: 1, changed: 1, same: 297 });

  const address = app.page.address;
  expect(sessionOf().matchBy('.id[')).toBeTypeOf('string');
  expect(app.page.address).toBe(address);

  const second = openTab();
  second.page.address = address;
  const there = await after(() => second.page.fire('travel'), second);
  expect(countsOf(there)).toEqual({ added: 2, removed: 1, changed: 1, same: 297 });
  expect((await after(() => sessionOf().matchBy(''))).key).toBeUndefined();
  await expectNothingLeft(second);
});

test('an edit takes the rows away at once, and a side has its edits in a tab that never showed it', async () => {
  const { app, open, after, compare, resultOf, openTab, outcome, expectNothingLeft } = setUp();
  const old = await open('old.json', JSON.stringify(records(5)));
  const request = { old, new: await open('new.json', JSON.stringify(records(5))) };
  const first = await compare(request);
  expect(first.comparison.summary.changeCount).toBe(0);

  const shownWithEdit = new Set();
  app.edits.log.subscribe((log) => log?.count && shownWithEdit.add(resultOf()));
  const { applyPatch } = await outcome(app.edits.actions());
  const edited = await after(() => applyPatch(new File(['[{"op": "remove", "path": "/3"}]'], 'patch.json')));
  expect(countsOf(edited)).toEqual({ added: 0, removed: 1, changed: 0, same: 4 });
  expect(shownWithEdit).not.toContain(first);

  const second = openTab();
  second.navigation.navigate({ documentId: old });
  expect(countsOf(await compare(request, second))).toEqual(countsOf(edited));
  await expectNothingLeft(second);
});

test('steps pass over what is unfolded, and Back from a node finds the comparison as it was', async () => {
  const { app, open, compare, sessionOf, resultOf, outcome, until, expectNothingLeft } = setUp();
  const changed = [2000, ...Array.from({ length: 100 }, (_, at) => 2500 + 2 * at)];
  const old = await open('old.json', JSON.stringify({ items: records(3000) }));
  const next = await open('new.json', JSON.stringify({ items: withStock(records(3000), ...changed) }));
  const { lines, comparison } = await compare({ old, new: next });
  const selected = () => lines.at(lines.cursor.value);

  await outcome(lines.step(1));
  expect(selected()).toMatchObject({ is: 'replace', new: { path: ['items', 2000, 'stock'] } });
  const fold = [0, 1, 2].find((position) => lines.at(position).count === 2000);
  lines.setUnfolded(fold, true);
  expect(lines.count.value).toBe(comparison.rowCount + 2000);
  lines.select(fold + 2000);
  await until(selected);
  expect(selected()).toMatchObject({
    is: 'unchanged',
    path: ['items', 1999],
    node: { preview: expect.stringContaining('1999') },
  });

  await outcome(Promise.all(changed.map(() => lines.step(1))));
  expect([lines.changeNumber.value, selected().new.path[1]]).toEqual([101, 2698]);
  await outcome(lines.step(1));
  expect(lines.changeNumber.value).toBe(1);
  await outcome(lines.step(-1));
  expect([isChange(selected()), lines.changeNumber.value]).toEqual([true, 101]);

  const address = app.page.address;
  sessionOf().reveal('old', selected().old);
  const { documentId, path, compare: asked } = app.navigation;
  expect([documentId.value, path.value, asked.value]).toEqual([old, ['items', 2698, 'stock'], undefined]);
  app.page.address = address;
  app.page.fire('travel');
  expect(resultOf().lines).toBe(lines);
  await expectNothingLeft();
});

test('the changes outlive the comparison and both of its documents', async () => {
  const { app, open, compare, sessionOf, outcome, until, expectNothingLeft } = setUp();
  const old = await open('old.jsonl', linesOf(records(50)));
  await compare({ old, new: await open('new.jsonl', linesOf(withStock(records(50), 3, 40))), key: '.id' });
  const compared = app.workspace.documents.value;
  await outcome(sessionOf().openChanges());
  for (const entry of compared) await outcome(app.documents.remove(entry));
  await until(() => !sessionOf() && app.documents.whole.value);

  const changes = app.documents.whole.value;
  const { text } = await outcome(changes.text(changes.root));
  expect(
    text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([3, 40].map((id) => ({ op: 'replace', path: [id, 'stock'], old: 1, new: 2, key: id })));
  await expectNothingLeft();
});

test('a file that is picked for a side, and asks which member is meant, leaves the tab in the comparison', async () => {
  const { app, open, after, sessionOf, until, expectNothingLeft } = setUp();
  const next = await open('new.jsonl', linesOf(records(1)));
  app.comparisons.start(next);
  await until(sessionOf);
  app.page.pickFiles = async () => [fileOf('old.tar', tar({ 'a.jsonl': linesOf(records(3)), 'b.jsonl': '0' }))];
  expect(countsOf(await after(() => sessionOf().pickFile('old')))).toEqual({
    added: 0,
    removed: 2,
    changed: 0,
    same: 1,
  });
  expect(app.navigation.documentId.value).toBe(next);
  sessionOf().close();
  expect([sessionOf(), app.navigation.compare.value, app.documents.compared.value]).toEqual([undefined, undefined, []]);
  await expectNothingLeft();
});

test('a lone value is compared with JSON Lines as its one record, and is found at the root of its tree', async () => {
  const { app, open, compare, sessionOf, outcome, expectNothingLeft } = setUp();
  const old = await open('old.txt', linesOf(records(2)));
  const result = await compare({ old, new: await open('new.txt', linesOf(withStock(records(1), 0))), key: '.id' });
  expect(countsOf(result)).toEqual({ added: 0, removed: 1, changed: 1, same: 0 });
  await outcome(result.lines.step(1));
  sessionOf().reveal('new', result.lines.at(result.lines.cursor.value).new);
  expect(app.navigation.path.value).toEqual(['stock']);
  await expectNothingLeft();
});

test('a comparison that is stopped can be run again, and its changes open where nothing can be saved', async () => {
  const { app, library, open, after, sessionOf, resultOf, outcome, until, expectNothingLeft } = setUp();
  const old = await open('old.jsonl', linesOf(records(50)));
  const next = await open('new.jsonl', linesOf(records(52)));
  const stop = effect(() => {
    const run = sessionOf()?.run.value;
    untracked(() => run?.job.stop());
  });
  showComparison(app.navigation, { old, new: next });
  await until(() => sessionOf()?.run.value);
  stop();
  const { job } = sessionOf().run.value;
  expect([job.state.value.is, resultOf()]).toEqual(['stopped', undefined]);
  await after(() => job.run());

  library.saveCopy = () => Promise.reject(new DOMException('No room.', 'QuotaExceededError'));
  await outcome(sessionOf().openChanges());
  await until(() => app.documents.current.value.message);
  expect(app.documents.current.value.message.text).toContain('Changes from old.jsonl to new.jsonl is not saved');
  expect([app.documents.whole.value.root.childCount, app.workspace.documents.value.length]).toEqual([2, 3]);
  await expectNothingLeft();
});

test('after each refresh by another tab, an address is compared with the copy before, and never with itself', async () => {
  const { app, server, after, resultOf, sessionOf, openTab, outcome, until, expectNothingLeft } = setUp();
  const url = 'https://data.test/stock.jsonl.gz';
  const publish = (count) => server.set(url, gzipSync(linesOf(records(count))));
  publish(100);
  app.documents.openAddress({ url });
  await until(() => app.documents.whole.value);
  const { entry } = app.documents.current.value;
  const { keepPrevious } = await outcome(app.documents.actions());
  await outcome(keepPrevious(entry, true));
  publish(101);
  await outcome(app.documents.refresh(entry));
  expect(countsOf(await after(() => app.comparisons.start(entry.id, { withPrevious: true })))).toMatchObject({
    added: 1,
    same: 100,
  });

  const seen = [];
  const { run } = sessionOf();
  const stop = run.subscribe(
    (one) => one && seen.push([one.pair.old, one.pair.new].map(({ root }) => root.childCount)),
  );
  const second = openTab();
  await until(() => second.documents.whole.value);
  publish(104);
  expect(countsOf(await after(() => second.documents.refresh(entry)))).toMatchObject({ added: 3, same: 101 });
  expect(seen).toEqual([
    [100, 101],
    [101, 104],
  ]);
  stop();

  await outcome(keepPrevious(entry, false));
  await until(() => sessionOf().sides.value.old.state.value.is === 'unavailable');
  expect(resultOf()).toBeUndefined();
  await expectNothingLeft(second);
});

test.each(['', 'null', '[1', '{"old": 5, "key": {}, "ignore": ".a"}'])(
  'the mangled request %j asks for nothing',
  (text) => {
    expect(readRequest(text)).toEqual({});
  },
);
