import { effect } from '@preact/signals';
import { expect, test } from 'vitest';
import { pathOf } from '../../engine/document/node.ts';
import { SCHEMA_LIMITS } from '../../workspace/schema-size.ts';
import { locate } from '../selection/located-node.ts';
import { createBrowser } from '../testing/browser.ts';
import { describeValidation } from './describe-validation.ts';
import { markOfCell } from './mark-of-cell.ts';
import { removeSchema, SchemaDraft } from './schema-draft.ts';
import { listOf } from './violation-list.ts';

const SEEDS = Array.from({ length: Number(process.env.LODE_SEEDS ?? 3) }, (_, at) => at + 1);
const PERSON = {
  required: ['name'],
  properties: { age: { minimum: 0 }, home: { properties: { zip: { type: 'string' } } } },
};
const PEOPLE = [
  { name: 'a', age: 1 },
  { name: 'b', age: -2 },
  { age: 3, home: { zip: 3 } },
  { name: 'd', age: -4 },
];
const fileOf = (name, value) => new File([typeof value === 'string' ? value : JSON.stringify(value)], name);
const set = (value) => ({ kind: 'set', json: JSON.stringify(value) });

async function start(seed = 1, file = fileOf('people.json', PEOPLE)) {
  const browser = createBrowser(seed);
  const { until, outcome } = browser;

  async function join(app = browser.openTab()) {
    await until(() => app.documents.whole.value);
    const validator = () => app.schemas.validator.value;
    const isSettled = () =>
      app.documents.versions.log.value?.state === app.documents.versions.shown.value?.log?.state &&
      validator()?.current.value;
    const draft = () => new SchemaDraft(app, app.documents.current.value.entry, app.schemas.current.value);
    async function at(path) {
      const document = app.documents.whole.value;
      return locate(document, await outcome(document.trailOf(path)));
    }
    return {
      app,
      at,
      draft,
      validator,
      edit: async (path, operation) => outcome((await app.edits.actions()).operate(await at(path), operation)),
      async give(schema) {
        const made = draft();
        made.write(JSON.stringify(schema));
        expect(await outcome(made.save())).toBe(true);
      },
      async violations() {
        await until(isSettled);
        const found = await outcome(validator().current.value.validation.violations(undefined, 0, 100));
        return found.map(({ path }) => path.join('/'));
      },
    };
  }
  const app = browser.openTab();
  await outcome(app.documents.openFiles([{ file }]));
  return { ...browser, join, one: await join(app) };
}

test.each(SEEDS)('violations follow the edits, undo and schema of another tab (seed %i)', async (seed) => {
  const { one, join, outcome, until } = await start(seed);
  await one.give({ items: PERSON });
  const two = await join();
  expect(await two.violations()).toEqual(['1/age', '2', '2/home/zip', '3/age']);

  const areMarksCurrent = new Set();
  const stop = effect(() => {
    const document = two.app.shown.document.value;
    if (two.validator().marksIn(document)) areMarksCurrent.add(two.validator().latest.peek().document === document);
  });
  await one.edit([0], { kind: 'remove' });
  await one.edit([0, 'age'], set(2));
  for (const tab of [one, two]) expect(await tab.violations()).toEqual(['1', '1/home/zip', '2/age']);
  await outcome((await one.app.edits.actions()).undo());
  for (const tab of [one, two]) expect(await tab.violations()).toEqual(['0/age', '1', '1/home/zip', '2/age']);
  stop();
  expect([...areMarksCurrent]).toEqual([true]);

  await one.give({ maxItems: 2 });
  expect(await two.violations()).toEqual(['']);
  removeSchema(one.app, one.app.schemas.current.value);
  await until(() => !two.app.schemas.current.value);
  expect(two.validator().marksIn(two.app.shown.document.value)).toBeUndefined();
  expect(two.app.page.toasts).toEqual([]);
});

test('a node, a container and each cell of a record have their own marks', async () => {
  const { one, until } = await start();
  await one.give({ items: PERSON });
  await one.violations();
  const document = one.app.documents.whole.value;
  const marks = one.validator().marksIn(document);
  /** What is asked together is answered together. */
  async function answersTo(ask) {
    await until(() => ask().some(Boolean));
    return ask();
  }
  const nodes = [];
  for (const path of [[0], [1], [1, 'age'], [2]]) nodes.push((await one.at(path)).node);
  expect(await answersTo(() => nodes.map((node) => marks.ofNode(node)))).toMatchObject([
    undefined,
    { flag: '1', description: '1 violation inside' },
    { flag: '!', cause: expect.stringContaining('at least 0') },
    { flag: '2', cause: expect.stringContaining('"name"') },
  ]);
  const records = await answersTo(() => [2, 0, 3].map((position) => marks.ofRecord(document.root, position)));
  expect(records.map((fields) => [...fields.keys()].sort())).toEqual([
    ['["home","zip"]', '["home"]', '["name"]', '[]'],
    [],
    ['["age"]', '[]'],
  ]);
});

test('every missing field is marked, however many there are and whatever their names', async () => {
  const { one, until } = await start();
  const required = [...'abcdef', 'g "h" \\ \n'];
  await one.give({ items: { required } });
  await one.violations();
  const document = one.app.documents.whole.value;
  const marksOfRecord = () => one.validator().marksIn(document).ofRecord(document.root, 1);
  await until(marksOfRecord);
  const isMissing = (...path) => markOfCell(marksOfRecord(), path)?.isMissing === true;
  expect(required.filter((key) => isMissing(key))).toEqual(required);
  expect([isMissing('f', 'inner'), isMissing('age')]).toEqual([true, false]);
});

test('stepping starts at the selection, keeps to a group through an edit, and leaves a query', async () => {
  const { one, until } = await start();
  const { app } = one;
  await one.give({ items: PERSON });
  await one.violations();
  const list = listOf(app, one.validator());
  async function selectedAfter(act) {
    const before = app.selection.current.value;
    act();
    await until(() => app.selection.current.value && app.selection.current.value !== before);
    return pathOf(app.selection.current.value.trail).join('/');
  }
  app.selection.select((await one.at([2, 'age'])).trail);
  expect(await selectedAfter(() => list.step(1))).toBe('2/home/zip');
  expect(await selectedAfter(() => [list.step(1), list.step(1)])).toBe('1/age');
  expect(await selectedAfter(() => list.step(-1))).toBe('3/age');

  expect(await selectedAfter(() => list.choose(0))).toBe('1/age');
  await one.edit([1, 'age'], set(2));
  expect(await selectedAfter(() => list.step(1))).toBe('3/age');
  expect([list.groups.value[list.group.value].keyword, list.count.value]).toEqual(['minimum', 1]);

  app.navigation.navigate({ query: 'reverse', path: [] });
  await until(() => app.shown.isResult.value);
  expect(one.validator().marksIn(app.shown.document.value)).toBeUndefined();
  expect(await selectedAfter(() => list.goTo(0))).toBe('3/age');
  expect(app.shown.isResult.value).toBe(false);
});

test('a run that was stopped passes nothing, and stays stopped through an edit', async () => {
  const { one, until } = await start();
  await one.give({ items: PERSON });
  await one.violations();
  one.validator().job.run();
  one.validator().job.stop();
  await one.edit([1, 'age'], set(2));
  await until(() => one.app.edits.changes.value.length === 1);
  expect(describeValidation(one.validator()).text).toBe('Not validated');
  one.validator().job.run();
  expect(await one.violations()).toEqual(['2', '2/home/zip', '3/age']);
});

test('an address is validated again when it is refreshed', async () => {
  const { one, server, outcome, until } = await start();
  const { documents } = one.app;
  const url = 'https://data.test/ages.json';
  server.set(url, Buffer.from('[1,-2]'));
  documents.openLink(url);
  await until(() => documents.current.value?.entry.origin.url === url && documents.whole.value);
  expect(one.app.schemas.current.value).toBeUndefined();
  await one.give({ items: { minimum: 0 } });
  expect(await one.violations()).toEqual(['1']);
  server.set(url, Buffer.from('[-1,2,-3]'));
  await outcome(documents.refresh(documents.current.value.entry));
  await until(() => documents.whole.value?.root.childCount === 3);
  expect(await one.violations()).toEqual(['0', '2']);
});

test('in a file that is named like JSON Lines, a lone array is a record', async () => {
  const { one } = await start(1, fileOf('one.jsonl', '[1]\n'));
  await one.give({ type: 'object' });
  expect(await one.violations()).toHaveLength(1);
});

test('of several files, the schema is the one that no other refers to, and a missing one is named', async () => {
  const { one, outcome } = await start();
  const draft = one.draft();
  const names = () => draft.files.value.map(({ name }) => name);
  const person = fileOf('person.json', { properties: { age: { $ref: 'age.json' } } });
  await draft.add([person, fileOf('people.json', { items: { $ref: 'person.json' } })]);
  expect(names()).toEqual(['people.json', 'person.json']);
  expect(await outcome(draft.save())).toBe(false);
  expect(draft.fault.value).toMatchObject({ file: 'person.json', missing: 'age.json' });
  expect([draft.shown.value.name, one.app.schemas.current.value]).toEqual(['person.json', undefined]);

  await expect(draft.add([fileOf('age.json', ' '.repeat(SCHEMA_LIMITS.bytes))])).rejects.toThrow('up to 5.0 MB');
  await draft.add([fileOf('age.json', { minimum: 0 })]);
  expect(names()).toEqual(['people.json', 'person.json', 'age.json']);
  expect(await outcome(draft.save())).toBe(true);
  expect(await one.violations()).toEqual(['1/age', '3/age']);
});

test('the schema that the profile writes accepts the document, and replaces no text', async () => {
  const { one, outcome } = await start();
  const draft = one.draft();
  draft.write('{"title": "mine"}');
  await outcome(draft.fillFromProfile(new AbortController().signal, () => {}));
  expect(draft.files.value[1].text).toBe('{"title": "mine"}');
  expect(await outcome(draft.save())).toBe(true);
  expect(await one.violations()).toEqual([]);
  await one.edit([0, 'age'], set('one'));
  expect(await one.violations()).toEqual(['0/age']);
});
