import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortedRows } from './sorted-rows.ts';

test('after any changes, the rows are those of a plain sort', () => {
  const change = fc.tuple(fc.constantFrom(...'abcdef'), fc.option(fc.nat(100)));
  fc.assert(
    fc.property(fc.array(fc.array(change)), (batches) => {
      const table = new Map<string, { key: string; rank: number }>();
      const order = (a, b) => a.rank - b.rank || a.key.localeCompare(b.key);
      const list = sortedRows(table, order);
      for (const batch of batches) {
        for (const [key, rank] of batch) rank === null ? table.delete(key) : table.set(key, { key, rank });
        expect(list()).toEqual([...table.values()].sort(order));
      }
    }),
    { seed: 1 },
  );
});
