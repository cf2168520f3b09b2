import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowMap } from './row-map.ts';

test('rows are numbered as in a plain list of all pages, read or not', () => {
  const pages = fc.array(fc.option(fc.nat(5), { freq: 2 }), { minLength: 1, maxLength: 12 });
  const property = fc.property(pages, fc.integer({ min: 1, max: 4 }), (counts, guess) => {
    const read = [...counts.entries()].filter(([, count]) => count !== null).reverse();
    const map = new RowMap(counts.length, guess, new Map(read));
    const rows = counts.flatMap((count, page) => Array.from({ length: count ?? guess }, (_, row) => ({ page, row })));
    expect(map.rowCount).toBe(rows.length);
    expect(rows.map((_, position) => map.locate(position))).toEqual(rows);
    expect(rows.map(({ page, row }) => map.firstRowOf(page) + row)).toEqual([...rows.keys()]);
  });
  fc.assert(property, { seed: 1707, numRuns: 500 });
});
