import { describe, expect, test } from 'vitest';
import { Overlay } from '../hub/server/draft.ts';
import { TableSet } from '../hub/shared/tables.ts';
import { HISTORY_LENGTH, workspaceRules } from './rules.ts';
import { SCHEMA_LIMITS } from './schema-size.ts';
import type { Command, SavedItems, WorkspaceTables } from './state.ts';
import { readWorkspaceFile, writeWorkspaceFile } from './workspace-file.ts';

function after(...commands: Command[]) {
  const draft = new Overlay<WorkspaceTables>(new TableSet());
  for (const command of commands) workspaceRules.apply(draft, workspaceRules.parse(command), 'tab');
  return <Name extends keyof WorkspaceTables>(table: Name) => draft.entries(table).map(([, row]) => row);
}

const anchor = { documentId: 'one', source: 'data.json', path: ['items', 3] };
const open = (id: string, fileName = 'data.json'): Command => ({
  type: 'add-document',
  entry: {
    id,
    name: fileName,
    size: 1,
    addedAt: 1,
    revision: 'a',
    origin: { kind: 'file', fileName, lastModified: 1 },
  },
});
const bookmark = (path: (string | number)[]): Command => ({
  type: 'add-bookmark',
  bookmark: { ...anchor, path, addedAt: 1 },
});
const write = (text: string | undefined, ...replaces: string[]): Command => ({
  type: 'write-note',
  ...anchor,
  replaces,
  text: text === undefined ? text : { id: text, text, writtenAt: 1 },
});
const textsAfter = (...commands: Command[]) =>
  after(open('one'), ...commands)('notes').flatMap(({ texts }) => texts.map(({ text }) => text));

const items: SavedItems = {
  bookmarks: [{ ...anchor, addedAt: 1 }],
  notes: [{ ...anchor, texts: [{ id: 'a', text: 'imported', writtenAt: 1 }] }],
  queries: [{ id: 'q', name: 'All', program: '.[]', savedAt: 1 }],
};

describe('notes', () => {
  test('an edit replaces the text that it grew from', () => {
    expect(textsAfter(write('a'), write('b', 'a'))).toEqual(['b']);
  });

  test('edits of one text in two tabs both stay, until one replaces both', () => {
    const rivals = [write('a'), write('left', 'a'), write('right', 'a'), write('left again', 'left')];
    expect(textsAfter(...rivals)).toEqual(['right', 'left again']);
    expect(textsAfter(...rivals, write('both', 'right', 'left again'))).toEqual(['both']);
  });

  test('two tabs that write the same text leave one', () => {
    const twin = { ...write('a'), text: { id: 'twin', text: 'a', writtenAt: 2 } } as Command;
    expect(textsAfter(write('a'), twin)).toEqual(['a']);
  });

  test('a removal spares a text that it did not see', () => {
    expect(textsAfter(write('a'), write(undefined, 'a'))).toEqual([]);
    expect(textsAfter(write('a'), write('b', 'a'), write(undefined, 'a'))).toEqual(['b']);
    expect(textsAfter(write('a'), write(undefined, 'a'), write('b', 'a'))).toEqual(['b']);
  });
});

test('a key and an index that look alike are different places', () => {
  expect(after(open('one'), bookmark([0]), bookmark(['0']), bookmark([0]))('bookmarks')).toHaveLength(2);
});

test('marks outlive their document, and move to the next one from the same source', () => {
  const marked = [open('one'), bookmark([]), write('a'), open('twin')];
  const removed: Command[] = [...marked, { type: 'remove-document', id: 'one' }, open('other', 'other.json')];
  for (const table of ['bookmarks', 'notes'] as const) {
    expect(after(...removed)(table)).toMatchObject([{ documentId: 'one' }]);
    expect(after(...removed, open('again'))(table)).toMatchObject([{ documentId: 'again' }]);
  }
});

test('a merge finds documents by source, replaces nothing, and adds nothing twice', () => {
  const merge: Command = { type: 'merge', items };
  const own = { id: 'q', name: 'Mine', program: '.', savedAt: 1 };
  const rows = after(open('here'), write('a'), { type: 'save-query', query: own }, merge, merge);
  expect(rows('bookmarks')).toMatchObject([{ documentId: 'here' }]);
  expect(rows('notes')).toMatchObject([
    {
      texts: [
        { id: 'a', text: 'a' },
        { id: 'a-2', text: 'imported' },
      ],
    },
  ]);
  expect(rows('queries').map(({ name }) => name)).toEqual(['Mine', 'All']);
});

describe('schemas', () => {
  const schemaOf = (documentId: string, text: string, savedAt = 1) => ({
    documentId,
    source: 'data.json',
    files: [{ name: 'schema.json', text }],
    checksFormats: false,
    savedAt,
  });
  const save = (...schema: Parameters<typeof schemaOf>): Command => ({
    type: 'save-schema',
    schema: schemaOf(...schema),
  });
  const remove = (id: string): Command => ({ type: 'remove-document', id });
  const owners = (...commands: Command[]) =>
    Object.fromEntries(after(...commands)('schemas').map(({ documentId, files }) => [documentId, files[0].text]));

  test('a document has one, which can be changed, removed and erased', () => {
    const saved = [open('one'), save('one', 'a'), save('one', 'b')];
    expect(owners(...saved)).toEqual({ one: 'b' });
    expect(owners(...saved, { type: 'remove-schema', documentId: 'one' })).toEqual({});
    expect(owners(...saved, { type: 'erase' })).toEqual({});
  });

  test('the next document from the same source gets the latest that was left, and no other is lost', () => {
    const left = [open('one'), open('two'), save('one', 'new', 2), save('two', 'old'), remove('one'), remove('two')];
    expect(owners(...left, open('other', 'other.json'))).toEqual({ one: 'new', two: 'old' });
    expect(owners(...left, open('again'))).toEqual({ again: 'new', two: 'old' });
  });

  test('an import finds the document by its source, and replaces none', async () => {
    const file = writeWorkspaceFile({ ...items, schemas: [schemaOf('elsewhere', 'imported')] });
    const merge: Command = { type: 'merge', items: await readWorkspaceFile(new Blob([file])) };
    expect(owners(open('here'), merge, merge)).toEqual({ here: 'imported' });
    expect(owners(merge, open('later'))).toEqual({ later: 'imported' });
    expect(owners(open('here'), save('here', 'mine'), merge)).toEqual({ here: 'mine' });
  });

  test('one over the limit, which counts bytes, is refused', () => {
    expect(Object.keys(owners(save('one', 'é'.repeat(SCHEMA_LIMITS.bytes / 2))))).toEqual(['one']);
    expect(() => owners(save('one', 'é'.repeat(SCHEMA_LIMITS.bytes / 2 + 1)))).toThrow();
  });
});

test('the history keeps the latest programs, each once', () => {
  const run = (program: number, at: number): Command => ({ type: 'record-query', program: `.[${program}]`, at });
  const full = Array.from({ length: HISTORY_LENGTH }, (_, index) => run(index, index));
  const programs = after(...full, run(0, 1000), run(500, 1001))('history').map(({ program }) => program);
  expect(programs).toHaveLength(HISTORY_LENGTH);
  expect(programs).toEqual(expect.arrayContaining(['.[0]', '.[500]']));
  expect(programs).not.toContain('.[1]');
});

test('settings change one at a time, and only to values that make sense', () => {
  const change = (patch: object): Command => ({ type: 'change-settings', patch });
  expect(after(change({ theme: 'dark' }), change({ workers: 3, theme: undefined }))('settings')).toEqual([
    { theme: 'dark', workers: 3 },
  ]);
  for (const patch of [{ theme: 'pink' }, { workers: 0 }, { keepFilesUpTo: -1 }])
    expect(() => after(change(patch))).toThrow();
});

describe('an exported workspace', () => {
  const text = writeWorkspaceFile(items);

  test('reads back as it was written', async () => {
    expect(await readWorkspaceFile(new Blob([text]))).toEqual(items);
  });

  test.each([
    ['[1, 2]', /not an exported workspace/],
    [text.slice(0, -20), /cut off/],
    [text.replace('"version": 1', '"version": 2'), /newer version/],
    [text.replace('"imported"', '7'), /damaged at notes\.0\.texts\.0\.text/],
  ])('is refused when it is wrong (%#)', async (contents, message) => {
    await expect(readWorkspaceFile(new Blob([contents]))).rejects.toThrow(message);
  });
});
