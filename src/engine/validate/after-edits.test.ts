import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edit, openText } from '../edit/testing/edit-text.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { anySchema, jsonText, schemaIn } from './testing/arbitraries.ts';
import { engine, IN_PIECES, outcomeOf, schemaOf } from './testing/validating.ts';
import { validateDocument } from './validate-document.ts';

const operation = fc.oneof(
  jsonText(1).map((json) => ({ kind: 'set', json })),
  jsonText(1).map((json) => ({ kind: 'insert', where: 'before', key: 'new', json })),
  fc.nat(3).map((to) => ({ kind: 'move', to })),
  fc.constantFrom({ kind: 'duplicate' }, { kind: 'remove' }, { kind: 'undo' }),
);

/** Rules on the whole around any schema, so that an edit in one piece changes what is true of another. */
const schema = fc.oneof(
  anySchema,
  schemaIn(2020).map((inner) => ({
    prefixItems: [{ type: 'null' }, true],
    items: inner,
    additionalProperties: inner,
    uniqueItems: true,
    maxProperties: 4,
  })),
);

const text = fc.tuple(fc.array(jsonText(1), { minLength: 8, maxLength: 24 }), fc.nat(2)).map(([values, shape]) => {
  if (shape === 0) return values.join('\n');
  return shape === 1 ? `[${values}]` : `{${values.map((value, at) => `"k${at % 7}":${value}`)}}`;
});

test('validating after edits, from the version before, agrees with validating afresh', () =>
  fc.assert(
    fc.asyncProperty(
      schema,
      text,
      fc.array(fc.tuple(fc.nat(), operation), { minLength: 1, maxLength: 4 }),
      async (given, text, edits) => {
        const schema = schemaOf(given);
        let document = await openText(text, { ...DEFAULT_TUNING, stride: IN_PIECES.stride });
        let previous = await validateDocument(engine, document.original, schema, { tuning: IN_PIECES });
        for (const [place, operation] of edits) {
          const [row] = await document.children(document.root, place % document.root.childCount, 1);
          const made =
            operation.kind === 'undo'
              ? document.after(document.changes.slice(0, -1))
              : edit(document, [row.key ?? row.index], operation);
          document = await made.catch((error) => (error.name === 'EditError' ? document : Promise.reject(error)));
          const next = await validateDocument(engine, document, schema, { tuning: IN_PIECES, previous });
          await previous.close();
          previous = next;
          expect(await outcomeOf(next, { staysOpen: true })).toEqual(
            await outcomeOf(await validateDocument(engine, document, schema)),
          );
        }
        await previous.close();
      },
    ),
    { seed: 18, numRuns: 120 * Number(process.env.LODE_SEEDS ?? 1) },
  ));

test('only the piece that an edit touched is read again, and the rules on the whole still hold', async () => {
  let bytesRead = 0;
  const counting = {
    ...engine,
    call(name, input, options) {
      if (name === 'checkPiece' || name === 'hashChildren') bytesRead += input.batch.end - input.batch.start;
      return engine.call(name, input, options);
    },
  };
  const tuning = { pieceBytes: 1000, largeBytes: 1000, hashes: 1000 };
  const schema = schemaOf({ properties: { rows: { items: { required: ['id'] }, uniqueItems: true, maxItems: 5000 } } });
  const rows = Array.from({ length: 5000 }, (_, id) => (id === 2500 ? {} : { id }));
  const before = await openText(JSON.stringify({ rows }), { ...DEFAULT_TUNING, stride: 100 });
  const previous = await validateDocument(counting, before, schema, { tuning });
  expect(bytesRead).toBeGreaterThan(100_000);

  bytesRead = 0;
  const after = await edit(before, ['rows', 3], { kind: 'insert', where: 'before', json: '{"id":4000}' });
  const validation = await validateDocument(counting, after, schema, { tuning, previous });
  await previous.close();
  expect(bytesRead).toBeLessThan(5000);
  expect((await outcomeOf(validation)).violations.map(({ path, cause }) => [path.join(), cause])).toEqual([
    ['rows', 'Must have at most 5,000 items, but has 5,001.'],
    ['rows,2501', 'The required field "id" is missing.'],
    ['rows,4001', 'Items must be unique, but this is the same as item 3.'],
  ]);
});
