import { expect, test } from 'vitest';
import { columnsBetween, mark, move, place, resize } from './layout.ts';

const columnsOf = (names) => [...names].map((name) => ({ name, path: [name], kinds: [] }));
const columns = columnsOf('abcd');
const placed = (layout, all = columns) => place(all, layout, 10, () => 100);
const namesOf = (list) => list.map(({ name }) => name).join('');

test('columns stand side by side, pinned ones first, without those hidden', () => {
  const layout = resize(mark(mark({}, 'pinned', ['c'], true), 'hidden', ['b'], true), 'a', 1);
  expect(placed(layout).map(({ name, left, width }) => [name, left, width])).toEqual([
    ['c', 10, 100],
    ['a', 110, 48],
    ['d', 158, 100],
  ]);
  expect(namesOf(columnsBetween(placed(layout), 158, 200))).toBe('cd');
});

test('a moved column takes its target’s place from either side, and its pin', () => {
  expect(namesOf(placed(move({}, columns, 'a', 'c')))).toBe('bcad');
  expect(namesOf(placed(move({}, columns, 'd', 'b')))).toBe('adbc');
  const pinned = mark({}, 'pinned', ['c'], true);
  expect(placed(move(pinned, columns, 'b', 'c')).filter((column) => column.pinned)).toMatchObject([
    { name: 'b' },
    { name: 'c' },
  ]);
  expect(placed(move(pinned, columns, 'c', 'a')).some((column) => column.pinned)).toBe(false);
});

test('a column found after a move goes last', () => {
  expect(namesOf(placed(move({}, columns, 'd', 'a'), columnsOf('abxcd')))).toBe('dabcx');
});
