import { expect, test } from 'vitest';
import { until } from '../../common/watch.ts';
import { tableProgram } from '../../engine/table/table-program.ts';
import { findTarget } from '../selection/go-to.ts';
import { locate } from '../selection/located-node.ts';
import { createBrowser } from '../testing/browser.ts';
import { afterQuery } from './shown-program.ts';

const linesOf = (records) => records.map((record) => JSON.stringify(record)).join('\n');
const RECORDS = Array.from({ length: 40 }, (_, id) => ({ id, user: { name: `n${id}`, 'a | b': [id] } }));
const OBJECTS = linesOf(RECORDS);
const ARRAYS = linesOf(RECORDS.map(({ id }) => [[id, -id], [id + 100]]));
const MIXED = linesOf([{ id: 1 }, [{ id: 2 }], 'text', null, { id: 3 }]);

async function open(text: string) {
  const browser = createBrowser();
  const app = browser.openTab();
  await browser.outcome(app.documents.openText(text));
  await browser.until(() => app.documents.whole.value);

  async function ran(action: () => void) {
    const before = app.query.run.state.value;
    action();
    const hasEnded = (run) => run !== before && run.is !== 'running' && run.is !== 'waiting';
    await browser.until(() => app.query.syntaxError.value || hasEnded(app.query.run.state.value));
    expect(app.query.syntaxError.value).toBeUndefined();
    return app.query.run.state.value;
  }

  function enter(program: string) {
    app.query.editProgram(program);
    return ran(app.query.submit);
  }

  async function shownAt(path = []) {
    const document = app.shown.document.value;
    const { node } = locate(document, await browser.outcome(document.trailOf(path)));
    return JSON.parse((await browser.outcome(document.text(node))).text);
  }
  return { browser, app, query: app.query, ran, enter, shownAt };
}

test('a forgotten Slurp is told instead of run, and a second Enter mends it', async () => {
  const { app, query, ran, enter, shownAt } = await open(OBJECTS);
  await enter('.id');
  expect(await enter('map(.id) | add')).toMatchObject({ is: 'needs-slurp' });
  expect(app.shown.isResult.value).toBe(false);
  await ran(query.submit);
  expect(app.navigation.query.value).toBe('--slurp map(.id) | add');
  expect(await shownAt()).toBe(780);

  expect(await enter('select(.id == 7) | .id')).toMatchObject({ is: 'failed', switchingSlurp: 'mends' });
  await ran(query.submit);
  expect(await shownAt()).toBe(7);
});

test('it is told from the first rows, and stays told when indexing ends', async () => {
  const browser = createBrowser();
  const app = browser.openTab();
  const states = [];
  // Indexing goes no further than the first rows until the user has been told.
  app.documents.firstRows.untilPainted = () =>
    until(() => app.query.run.state.value.is === 'needs-slurp', new AbortController().signal);
  app.query.run.state.subscribe(({ is }) => {
    if (is === 'needs-slurp' || states.length > 0) states.push([is, app.documents.whole.peek() !== undefined]);
  });
  app.navigation.navigate({ query: 'map(.id)' });
  await browser.outcome(app.documents.openText(`${OBJECTS}\n`.repeat(500)));
  await browser.until(() => states.length > 1);
  expect(states).toEqual([
    ['needs-slurp', false],
    ['needs-slurp', true],
  ]);
});

test('the user can go on without Slurp, for that program only', async () => {
  const { query, ran, enter } = await open(OBJECTS);
  await enter('map(.id)');
  expect(await ran(query.run.insist)).toMatchObject({ is: 'failed', error: expect.stringContaining('39 more') });
  expect(await ran(query.run.again)).toMatchObject({ is: 'failed' });
  expect(await enter('map(.user)')).toMatchObject({ is: 'needs-slurp' });
});

test('a record’s path turns Slurp on for as long as it is in the box', async () => {
  const { app, query, enter, shownAt } = await open(OBJECTS);
  await enter('.[3].user.name');
  expect(app.navigation.query.value).toBe('--slurp .[3].user.name');
  await enter('.[3].user.name | length');
  expect(await shownAt()).toBe(2);
  await enter('.id');
  expect(app.navigation.query.value).toBe('.id');

  await enter('--slurp length');
  expect(query.draft.value).toMatchObject({ program: 'length', slurp: true });
  expect(await shownAt()).toBe(40);
});

test('links and saved queries keep their meaning, and so does an index into each record', async () => {
  const { app, query, ran, shownAt } = await open(MIXED);
  await ran(() => app.navigation.navigate({ query: '.[0].id' }));
  await ran(query.submit);
  await ran(() => query.submitWith({ program: '.[0].id', slurp: false }));
  expect(app.navigation.query.value).toBe('.[0].id');
  expect(await shownAt([0])).toBe(2);

  const arrays = await open(ARRAYS);
  expect(await arrays.enter('.[1][0]')).toMatchObject({ is: 'done', switchingSlurp: 'may-help' });
  expect(await arrays.shownAt([39])).toBe(139);
});

test.each([
  ['objects', '', [3, 'user', 'a | b'], OBJECTS],
  ['objects', '', [0], OBJECTS],
  ['arrays', '', [1, 0], ARRAYS],
  ...[[0, 'id'], [1, 0], [2], [3]].map((path) => ['mixed records', '', path, MIXED]),
  ['one array', '', [3, 'id'], JSON.stringify(RECORDS)],
  ['one array', '.[] | .user', [3, 'name'], JSON.stringify(RECORDS)],
  ['objects', '.user', [3, 'name'], OBJECTS],
  ['objects', '.id, .user # both', [3, 'name'], OBJECTS],
  ['objects', 'def u: .user; select(.id == 5) | u', ['name'], OBJECTS],
  ['objects', '--slurp reverse', [3, 'id'], OBJECTS],
  ['objects', '--slurp reverse[]', [3, 'id'], OBJECTS],
  ['objects', '[., inputs] | reverse[]', [3, 'id'], OBJECTS],
  ['objects', '[., input]', [3, 1, 'id'], OBJECTS],
  ['mixed records', '{id}', [2, 'id'], MIXED],
])('in %s, after "%s", the path %j gives its value when pasted', async (_, first, path, text) => {
  for (const slurp of [false, true]) {
    const { browser, app, query, enter, shownAt } = await open(text);
    if (first) await enter(first);
    const [document, expected] = [app.shown.document.value, await shownAt(path)];
    const trail = await browser.outcome(document.trailOf(path));
    const copied = await query.pathToCopy(document, trail);
    expect(await browser.outcome(findTarget(copied, locate(document, []), query.run.originOf(document)))).toEqual(
      trail,
    );

    query.draft.value = { program: '', slurp };
    expect(await enter(copied), copied).toMatchObject({ is: 'done' });
    expect(await shownAt(), copied).toEqual(expected);
  }
});

test.each(['', '{id}', '--slurp map({id})', '--slurp .[] | {id}'])(
  'after "%s", a table’s program gives its rows when pasted with Slurp on',
  async (first) => {
    const filters = [{ path: ['id'], test: '>', json: '37' }];
    for (const [spec, ids] of [
      [{ filters }, [38, 39]],
      [{ filters, sort: [{ path: ['id'], descending: true }] }, [39, 38]],
    ]) {
      const { app, query, enter, shownAt } = await open(OBJECTS);
      if (first) await enter(first);
      const document = app.shown.document.value;
      const program = afterQuery(
        query.run.originOf(document),
        tableProgram(locate(document, []), spec, { blocked: [] }),
      );
      query.draft.value = { program: '', slurp: true };
      await enter(query.noteCopied(program));
      expect(app.shown.document.value.root.childCount, program).toBe(2);
      expect([await shownAt([0, 'id']), await shownAt([1, 'id'])]).toEqual(ids);
    }
  },
);
