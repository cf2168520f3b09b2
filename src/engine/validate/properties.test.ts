import Ajv7 from 'ajv';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySchema, jsonText, schemaIn } from './testing/arbitraries.ts';
import { engine, IN_PIECES, open, outcomeOf, schemaOf, validate } from './testing/validating.ts';
import { validateDocument } from './validate-document.ts';

const runs = (count) => ({ seed: 18, numRuns: count * Number(process.env.LODE_SEEDS ?? 1) });
const records = fc.array(jsonText(), { minLength: 1, maxLength: 6 });
const tuning = fc.record({ stride: fc.constantFrom(4, 16), largeBytes: fc.constantFrom(4, 16, 60) });

test('validating in pieces agrees with validating whole', () =>
  fc.assert(
    fc.asyncProperty(anySchema, records, tuning, async (schema, records, tuning) => {
      const text = records.join('\n');
      expect(await validate(text, schema, { tuning: { ...IN_PIECES, ...tuning } })).toEqual(
        await validate(text, schema),
      );
    }),
    runs(250),
  ));

// Ajv loses track of what has been evaluated, under `contains` and failed branches. Examples test those keywords.
test.each([
  [7, Ajv7],
  [2019, Ajv2019],
  [2020, Ajv2020],
])('the records that have violations in draft %d are those that Ajv refuses', (draft, Ajv) => {
  const ajv = new Ajv({ strict: false, allErrors: true, validateSchema: false, meta: false });
  ajv.opts.unevaluated = false;
  return fc.assert(
    fc.asyncProperty(schemaIn(draft, { hasUnevaluated: false }), records, async (schema, records) => {
      const isValid = ajv.compile(schema);
      const refused = [...records.keys()].filter((at) => !isValid(JSON.parse(records[at])));
      const { violations } = await validate(records.join('\n'), schema, { lines: true });
      expect([...new Set(violations.map(({ path }) => path[0]))]).toEqual(refused);
    }),
    runs(100),
  );
});

test('pages, groups and spans are parts of the whole list, and each violation is at its value', () =>
  fc.assert(
    fc.asyncProperty(anySchema, records, fc.nat(6), fc.nat(6), async (schema, records, from, count) => {
      const text = records.join('\n');
      const document = await open(text, IN_PIECES);
      const validation = await validateDocument(engine, document, schemaOf(schema), { tuning: IN_PIECES });
      const { violations: all, groups } = await outcomeOf(validation, { staysOpen: true });
      expect(all).toHaveLength(validation.count);
      expect(all).toEqual(all.toSorted((a, b) => a.start - b.start));
      expect(await validation.violations(undefined, from, count)).toEqual(all.slice(from, from + count));
      for (const [group, { count: total }] of groups.entries()) {
        const own = all.filter((violation) => violation.group === group);
        expect(own).toHaveLength(total);
        expect(await validation.violations(group, from % 2, count)).toEqual(own.slice(from % 2, (from % 2) + count));
      }
      const spans = [
        document.root,
        ...all.slice(0, 4).map(({ start }) => ({ start: start + (from % 2), end: start + 9 * count + 1 })),
      ];
      const inside = spans.map(({ start, end }) => all.filter((one) => one.start >= start && one.start < end));
      expect(await validation.within(spans)).toEqual(
        inside.map((own) => ({ count: own.length, first: own.slice(0, 5) })),
      );
      for (const { path, start } of all.slice(0, 5)) {
        expect(((await document.trailOf(path)).at(-1) ?? document.root).start).toBe(start);
      }
      await validation.close();
    }),
    runs(100),
  ));
