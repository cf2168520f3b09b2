import { expect, test } from 'vitest';
import { pathOf } from '../../engine/document/node.ts';
import { locate } from '../selection/located-node.ts';
import { createBrowser } from '../testing/browser.ts';

const SEEDS = Array.from({ length: Number(process.env.LODE_SEEDS ?? 6) }, (_, at) => at + 1);
const records = (count: number) => Array.from({ length: count }, (_, id) => ({ id, name: `n${id}` }));
const set = (value) => ({ kind: 'set', json: JSON.stringify(value) });
const fileOf = (value, lastModified = 1) => new File([JSON.stringify(value)], 'people.json', { lastModified });

async function start(seed = 1, value = records(5)) {
  const browser = createBrowser(seed);
  const { until, outcome } = browser;
  const isSettled = ({ documents: { whole, versions } }) =>
    whole.value && versions.log.value?.state === versions.shown.value?.log?.state;

  async function join(app = browser.openTab()) {
    await until(() => isSettled(app));
    const actions = await app.edits.actions();
    async function at(path) {
      const document = app.documents.whole.value;
      return locate(document, await outcome(document.trailOf(path)));
    }
    return {
      app,
      actions,
      at,
      edit: async (path, operation) => outcome(actions.operate(await at(path), operation)),
      async value() {
        await until(() => isSettled(app));
        const document = app.documents.whole.value;
        return JSON.parse((await outcome(document.text(document.root))).text);
      },
    };
  }
  const app = browser.openTab();
  await outcome(app.documents.openFiles([{ file: fileOf(value) }]));
  return { ...browser, join, one: await join(app) };
}

test.each(SEEDS)('edits that two tabs make at once each reach their own node (seed %i)', async (seed) => {
  const { one, join, outcome } = await start(seed, records(12));
  const two = await join();
  const [ones, twos] = [[], []];
  for (const id of [0, 2, 4, 6]) ones.push([await one.at([id]), { kind: 'remove' }]);
  ones.push([await one.at([11]), { kind: 'move', to: 0 }]);
  for (const id of [1, 3, 5, 11]) twos.push([await two.at([id, 'name']), set(`new ${id}`)]);
  twos.push([await two.at([7]), { kind: 'insert', where: 'before', json: '{"id":-1}' }]);

  const run = ({ actions }, edits) => edits.map(([target, operation]) => actions.operate(target, operation));
  await outcome(Promise.all([...run(one, ones), ...run(two, twos)]));
  const renamed = (id) => ({ id, name: `new ${id}` });
  const expected = [...[11, 1, 3, 5].map(renamed), { id: -1 }, ...records(11).slice(7)];
  for (const tab of [one, two, await join()]) expect(await tab.value()).toEqual(expected);
});

test.each(SEEDS)(
  'of two edits to one node, one is made and the other is refused with a word (seed %i)',
  async (seed) => {
    const { one, join, outcome } = await start(seed);
    const two = await join();
    const [first, second] = [await one.at([2, 'name']), await two.at([2])];
    const ends = await outcome(
      Promise.allSettled([one.actions.operate(first, set('mine')), two.actions.operate(second, { kind: 'remove' })]),
    );
    const isChanged = ends[0].status === 'fulfilled';
    expect(ends[Number(isChanged)].reason.message).toMatch(isChanged ? 'changed meanwhile' : 'deleted meanwhile');
    expect(await two.value()).toEqual(
      isChanged ? records(5).with(2, { id: 2, name: 'mine' }) : records(5).toSpliced(2, 1),
    );
  },
);

test('a draft that another tab has overtaken is kept, and overwrites only when it is applied again', async () => {
  const { one, join, outcome } = await start();
  const two = await join();
  await outcome(one.actions.begin(await one.at([1, 'name']), 'value'));
  await two.edit([1, 'name'], set('theirs'));
  const { draft } = one.app.edits;
  await expect(outcome(one.actions.finish({ ...draft.value, text: '"mine"' }))).rejects.toThrow(
    'changed meanwhile, to "theirs"',
  );
  expect(draft.value.text).toBe('"mine"');
  await outcome(one.actions.finish(draft.value));
  expect([draft.value, (await two.value())[1].name]).toEqual([undefined, 'mine']);
});

test('the history is one for all tabs, and a new edit ends what could be redone', async () => {
  const { one, join, outcome } = await start(1, [1, 2, 3]);
  const two = await join();
  await one.edit([0], set('a long text'));
  await one.edit([1], set('b'));
  await outcome(two.actions.undo());
  await outcome(two.actions.undo());
  await outcome(one.actions.redo());
  expect(await two.value()).toEqual(['a long text', 2, 3]);
  await two.edit([2], set('c'));
  await outcome(one.actions.redo());
  await outcome(one.actions.revert(one.app.edits.changes.value[0]));
  expect(await (await join()).value()).toEqual([1, 2, 'c']);
  expect(one.app.edits.changes.value.map(({ summary }) => summary.title)).toEqual(['Changed .[2]']);
  await outcome(one.actions.undo());
  expect(await two.value()).toEqual(['a long text', 2, 'c']);
});

test('bookmarks, notes and the selection stay on their nodes, and marks come back with an undo', async () => {
  const { one, join, outcome, until } = await start();
  const two = await join();
  const { savedItems, noteDrafts, navigation } = one.app;
  const anchor = (path) => ({ documentId: navigation.documentId.value, source: 'people.json', path });
  savedItems.addBookmark(anchor([3, 'name']));
  noteDrafts.edit(anchor([1]), 'one', []);
  noteDrafts.edit(anchor([2]), 'two', []);
  two.app.navigation.reveal([4, 'id']);
  await until(() => savedItems.notes.value.length === 2);
  const marks = () => [
    savedItems.bookmarks.value[0].path,
    ...['one', 'two']
      .map((text) => savedItems.notes.value.find(({ texts }) => texts[0].text === text))
      .map(({ path, deleted }) => (deleted ? 'deleted' : path)),
  ];

  await one.edit([1], { kind: 'remove' });
  await one.edit([2, 'name'], { kind: 'rename', key: 'title' });
  await one.edit([2, 'title'], set('other'));
  expect(marks()).toEqual([[2, 'title'], 'deleted', [1]]);
  await two.value();
  expect(pathOf(two.app.selection.current.value.trail)).toEqual([3, 'id']);
  await outcome(two.actions.undoAll());
  expect(marks()).toEqual([[3, 'name'], [1], [2]]);
});

test('a query runs again on the edited document', async () => {
  const { one, until, outcome } = await start();
  const { query, shown } = one.app;
  await one.edit([4, 'id'], set(100));
  query.submitWith({ program: 'map(.id) | add', slurp: false });
  await until(() => query.run.state.value.is === 'done');
  const answer = async () => (await outcome(shown.document.value.text(shown.document.value.root))).text;
  expect(await answer()).toBe('106');
  await outcome(one.actions.undo());
  await until(() => query.run.state.value.is === 'done');
  expect(await answer()).toBe('10');
});

test('edits stay with their version, and reach a new one only where the record is the same', async () => {
  const { one, until, outcome } = await start();
  await one.edit([0, 'name'], set('fits'));
  await one.edit([3, 'name'], set('does not'));
  await one.edit([1], { kind: 'duplicate' });
  const changed = records(5).toSpliced(3, 0, { id: 9, name: 'n3' });
  await outcome(one.app.documents.openFiles([{ file: fileOf(changed, 2) }]));
  await until(() => one.app.edits.setAside.value);
  expect(await one.value()).toEqual(changed);

  const apply = () => outcome(one.actions.applyEarlier(one.app.edits.setAside.value));
  expect(await apply()).toEqual({ applied: 2, left: 1 });
  expect(await apply()).toEqual({ applied: 0, left: 1 });
  expect(await one.value()).toEqual([{ id: 0, name: 'fits' }, changed[1], ...changed.slice(1)]);
});

test('an address that does not name its versions stays as it was edited, until it is refreshed', async () => {
  const { server, join, openTab, until, outcome } = await start();
  const url = 'https://api.test/people';
  const visit = async () => {
    const app = openTab();
    app.documents.openLink(url);
    await until(() => app.documents.current.value?.phase.is === 'ready');
    return join(app);
  };
  server.set(url, Buffer.from('[1,2]'));
  await (await visit()).edit([0], set('mine'));
  server.set(url, Buffer.from('[1,2,3]'));
  const { app, value } = await visit();
  expect(await value()).toEqual(['mine', 2]);
  await outcome(app.documents.refresh(app.documents.current.value.entry));
  expect(await value()).toEqual([1, 2, 3]);
  expect(app.edits.setAside.value.count).toBe(1);
});

test.each(SEEDS)('a link leads to the node that the edited document has at its path (seed %i)', async (seed) => {
  const { one, join, openTab, until } = await start(seed);
  await one.edit([0], { kind: 'remove' });
  const app = openTab();
  app.navigation.navigate({ documentId: one.app.navigation.documentId.value, path: [2, 'name'] });
  await (await join(app)).value();
  await until(() => app.selection.current.value);
  expect([app.navigation.path.value, app.selection.current.value.node.preview]).toEqual([[2, 'name'], '"n3"']);
});

test.each(SEEDS)('linked tabs stay on one node through an edit (seed %i)', async (seed) => {
  const { one, join, until, outcome } = await start(seed);
  const two = await join();
  await outcome(one.app.workspace.changeSettings({ linkTabs: true }));
  one.app.navigation.reveal([3, 'name']);
  await until(() => two.app.navigation.path.value.length > 0);
  await one.edit([], { kind: 'remove-matching', spec: { filters: [{ path: ['id'], test: '==', json: '0' }] } });
  await two.value();
  expect([one, two].map(({ app }) => app.selection.current.value.node.preview)).toEqual(['"n3"', '"n3"']);
});

test('an edit that came too late for a save over the original is the only one that is offered again', async () => {
  const { one, until, outcome } = await start(1, [1, 2]);
  await one.edit([0], { kind: 'duplicate' });
  const saved = one.app.edits.current.value;
  await one.edit([2], set(3));
  await outcome(one.actions.noteSaved(saved, { overOriginal: true }));
  await outcome(one.app.documents.openFiles([{ file: fileOf([1, 1, 2], 2) }]));
  await until(() => one.app.edits.setAside.value);
  await outcome(one.actions.applyEarlier(one.app.edits.setAside.value));
  expect(await one.value()).toEqual([1, 1, 3]);
});

test('changes that were made before a revert still reach a new version', async () => {
  const { one, until, outcome } = await start();
  await one.edit([0], { kind: 'remove' });
  await one.edit([2, 'name'], set('mine'));
  await outcome(one.actions.revert(one.app.edits.changes.value[0]));
  await outcome(one.app.documents.openFiles([{ file: fileOf(records(6), 2) }]));
  await until(() => one.app.edits.setAside.value);
  expect(await outcome(one.actions.applyEarlier(one.app.edits.setAside.value))).toEqual({ applied: 1, left: 0 });
  expect(await one.value()).toEqual(records(6).with(3, { id: 3, name: 'mine' }));
});
