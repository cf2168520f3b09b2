import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openEditable, patched } from '../patch/testing/patching.ts';
import { readSpan } from '../source/read.ts';
import { compareDocuments } from './compare-documents.ts';
import { changed, dice, document, shuffled, spelledDocument, value } from './testing/arbitraries.ts';
import { diff, engine, openJson, TINY } from './testing/comparing.ts';

const pair = fc.tuple(document, fc.array(value, { minLength: 1 }), dice).map(([old, others, makeRoll]) => {
  const roll = makeRoll();
  const now = changed(old, others, roll);
  return { old, now, oldText: spelledDocument(old, roll), newText: spelledDocument(now, roll) };
});

const at = (json, path) => path.reduce((parent, step) => parent[step], json);

async function rootValue(opened) {
  const { text } = await opened.text(opened.root, { layout: 'compact' });
  return JSON.parse(opened.root.kind === 'stream' ? `[${text.replaceAll('\n', ',')}]` : text);
}

describe.each([
  ['in one call', {}, 200],
  ['through the index', TINY, 40],
])('%s', (_, tuned, runs) => {
  const numRuns = Number(process.env.LODE_SEEDS ?? runs);

  test('the patch turns the old document into the new', async () => {
    const property = fc.asyncProperty(pair, async ({ old, now, oldText, newText }) => {
      const { text, summary } = await diff(oldText, newText, { ...tuned, format: 'patch' });
      expect(summary.changeCount).toBe(JSON.parse(text).length);
      expect(summary.changeCount === 0).toBe(isDeepStrictEqual(old, now));
      if (summary.changeCount === 0) return;
      const result = await patched(await openEditable(oldText), text);
      const isLoneRecord = result.root.kind === 'stream' && !Array.isArray(now);
      expect(await rootValue(result)).toEqual(isLoneRecord ? [now] : now);
    });
    await fc.assert(property, { seed: 6902, numRuns });
  });

  test('spelling is no difference, whatever the key', async () => {
    const property = fc.asyncProperty(
      document,
      dice,
      fc.constantFrom(undefined, '.id', '.', '.a, .[0]'),
      async (json, makeRoll, key) => {
        const roll = makeRoll();
        const { text } = await diff(spelledDocument(json, roll), spelledDocument(json, roll), { ...tuned, key });
        expect(text).toBe('');
      },
    );
    await fc.assert(property, { seed: 8259, numRuns });
  });

  test('rows show each change once, where it is, and fold all the rest', async () => {
    const property = fc.asyncProperty(
      pair,
      fc.constantFrom(undefined, '.id'),
      async ({ old, now, oldText, newText }, key) => {
        const documents = { old: await openJson(oldText, tuned), new: await openJson(newText, tuned) };
        const comparison = await compareDocuments(engine, documents.old, documents.new, { ...tuned, key });
        const rows = await comparison.rows(0, comparison.rowCount + 1);
        expect(rows).toHaveLength(comparison.rowCount);
        for (let from = 0; from < rows.length; from += 5)
          expect(await comparison.rows(from, 4)).toEqual(rows.slice(from, from + 4));

        const lines = String(
          Buffer.from(await readSpan(comparison.changes, { start: 0, end: comparison.changes.size })),
        );
        const changes = lines
          .split('\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line));
        const changeRows = rows.filter(({ is }) => is !== 'same' && is !== 'inside');
        expect(changeRows.map(({ changesBefore }) => changesBefore)).toEqual([...changes.keys()]);
        for (const [position, row] of changeRows.entries()) {
          const change = changes[position];
          expect([row.is, (row.new ?? row.old).path]).toEqual([change.op, change.path]);
          expect([change.old, change.new]).toEqual([
            row.old && at(old, row.old.path),
            row.new && at(now, row.new.path),
          ]);
        }

        // The children of each container that has rows are all there, once and in order.
        const shown = new Map();
        for (const row of rows.filter(({ is, old }) => is === 'same' || old?.path.length > 0)) {
          const trail = await documents.old.trailAt((row.parent ?? row.old).start);
          const parents = row.parent ? trail.slice(0, row.parent.path.length) : trail.slice(0, -1);
          const parent = parents.at(-1) ?? documents.old.root;
          const seen = shown.get(`${parents.length}:${parent.start}`) ?? { parent, next: 0 };
          expect(row.from ?? trail.at(-1).index).toBe(seen.next);
          expect(row.depth).toBe(parents.length);
          shown.set(`${parents.length}:${parent.start}`, { parent, next: seen.next + (row.count ?? 1) });
        }
        for (const { parent, next } of shown.values()) expect(next).toBe(parent.childCount);
        await comparison.close();
      },
    );
    await fc.assert(property, { seed: 7396, numRuns });
  });

  test('records are matched by key as a map would match them, and what is ignored is not seen', async () => {
    const record = fc.record({
      id: fc.oneof(fc.nat(40), fc.constant(null)),
      at: fc.nat(),
      size: fc.nat(2),
      more: value,
    });
    const list = fc.array(record, { maxLength: 25, size: 'max' });
    const property = fc.asyncProperty(list, list, dice, fc.boolean(), async (old, added, makeRoll, isWrapped) => {
      fc.pre(old.some(({ id }) => id !== null));
      const roll = makeRoll();
      const kept = old.filter(() => roll(6)).map((own) => ({ ...own, at: roll(9), size: roll(4) ? own.size : 7 }));
      const now = shuffled([...kept, ...added.slice(0, 5)], roll);
      const text = (records) => spelledDocument(isWrapped ? { data: records } : records, roll);
      const options = { ...tuned, key: '.id', ignore: ['.at'] };
      const { summary } = await diff(text(old), text(now), options);

      const meaning = ({ at, ...rest }) => JSON.parse(JSON.stringify(rest));
      const [gone, come] = [[], now.map(meaning)];
      for (const own of old.map(meaning)) {
        const place = come.findIndex((other) => isDeepStrictEqual(own, other));
        if (place < 0) gone.push(own);
        else come.splice(place, 1);
      }
      const countOf = (records, id) => records.filter((own) => own.id === id).length;
      const ids = [...new Set(gone.map(({ id }) => id))].filter((id) => id !== null);
      const pairs = ids.reduce((sum, id) => sum + Math.min(countOf(gone, id), countOf(come, id)), 0);
      expect(summary.records).toEqual({
        added: come.length - pairs,
        removed: gone.length - pairs,
        changed: pairs,
        same: old.length - gone.length,
      });
      const flawsOf = (side, records) => {
        const missing = countOf(records, null);
        const repeated =
          records.length - missing - new Set(records.map(({ id }) => id).filter((id) => id !== null)).size;
        return [
          [side, 'repeated', repeated],
          [side, 'missing', missing],
        ].filter(([, , count]) => count > 0);
      };
      expect(summary.keyFlaws.map(({ side, is, count }) => [side, is, count])).toEqual([
        ...flawsOf('old', old),
        ...flawsOf('new', now),
      ]);

      // The patch gives the same records, though in the old order.
      const patch = (await diff(text(old), text(now), { ...options, format: 'patch' })).text;
      if (summary.changeCount === 0) return;
      const result = await rootValue(
        await patched(await openEditable(JSON.stringify(isWrapped ? { data: old } : old)), patch),
      );
      const left = now.map(meaning);
      for (const own of (result.data ?? result).map(meaning)) {
        expect(left).toContainEqual(own);
        left.splice(
          left.findIndex((other) => isDeepStrictEqual(own, other)),
          1,
        );
      }
      expect(left).toEqual([]);
    });
    await fc.assert(property, { seed: 5322, numRuns });
  });
});
