import fc from 'fast-check';
import { expect, test } from 'vitest';
import { carryOut } from '../edit/plan.ts';
import { planEdit } from '../edit/plan-edit.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { documentBytes, jsonText } from '../testing/arbitraries.ts';
import { applyToModel, nodesOf, parseModel, parsePatch, printPatch } from './testing/model.ts';
import { modelOf, openEditable, patched, patchOf } from './testing/patching.ts';

const RUNS = Number(process.env.LODE_SEEDS ?? 100);
const KEYS = ['a', 'b', '0', '', '__proto__', 'é/~'];

const choice = fc.noBias(fc.nat());
const pick = (items, number) => items[number % items.length];
const tuning = fc.constantFrom(1, 7, 30, 65536).map((stride) => ({ ...DEFAULT_TUNING, stride }));

const indented = fc.array(jsonText, { maxLength: 9 }).map((items) => JSON.stringify(JSON.parse(`[${items}]`), null, 2));
const numbered = fc.tuple(fc.nat(20), fc.nat(3)).map(([length, form]) => {
  const items = Array.from({ length }, (_, at) => (at % 3 ? `{"a": ${at}, "b": [${at}, "x"]}` : `${at}`));
  const members = items.map((item, at) => `"${at % 7}": ${item}`);
  return [
    `[${items}]`,
    `0\n1\n${items.join('\n')}`,
    `{${members}}`,
    `[\n${items.map((item) => `${item}, // c\n`).join('')}]`,
  ][form];
});
const documents = fc.oneof(documentBytes, indented, numbered);

const wishes = fc.array(
  fc.record({
    op: fc.constantFrom('add', 'add', 'remove', 'replace', 'move', 'move', 'move', 'copy', 'test'),
    numbers: fc.tuple(choice, choice, choice, choice),
    json: jsonText,
  }),
  { maxLength: 14, size: 'max' },
);

/** An operation that mostly fits the model. */
function operationFor(model, { op, numbers: [first, second, third, odds], json }) {
  const nodes = nodesOf(model);
  const shallow = nodes.filter(({ pointer }) => pointer.lastIndexOf('/') <= 0);
  const node = pick(odds % 2 ? nodes : shallow, first);
  const containers = (odds % 3 ? nodes : nodes.slice(0, 1)).filter(({ value }) => value && typeof value === 'object');
  const { pointer, value } = pick(containers, second) ?? node;
  const step = Array.isArray(value) ? pick(['-', ...value.keys()], third) : pick(KEYS, third);
  const place = `${pointer}/${String(step).replace('~', '~0').replace('/', '~1')}`;
  const isWild = odds % 41 === 0;
  if (op === 'move' || op === 'copy')
    return { op, from: node.pointer, path: isWild ? pick(nodes, third).pointer : place };
  const path = (op === 'add') === isWild ? node.pointer : place;
  return { op, path, value: op === 'test' && odds % 13 > 0 ? node.value : parseModel(json) };
}

/** Up to and with the first that fails, if it `mayFail`. */
function operationsFor(document, first, wishes, mayFail) {
  const operations = [];
  let model = first;
  for (const wish of wishes) {
    const operation = operationFor(model, wish);
    try {
      const next = applyToModel(model, operation);
      if (document.root.kind === 'stream' && !Array.isArray(next)) throw new Error('No records');
      model = next;
      operations.push(operation);
    } catch {
      if (mayFail) return { operations: [...operations, operation], failsAt: operations.length };
    }
  }
  return { operations, model };
}

async function expectRoundTrip(first, document) {
  const patch = await patchOf(document);
  const model = await modelOf(document);
  expect(parsePatch(patch).reduce(applyToModel, await modelOf(first)), patch).toEqual(model);
  expect(await modelOf(await patched(first, patch)), patch).toEqual(model);
}

test('patches do what they do to a plain model, fail where it does, and are written back as one', () => {
  const series = fc.array(fc.tuple(wishes, fc.nat(3)), { minLength: 1, maxLength: 2 });
  const property = fc.asyncProperty(documents, tuning, series, async (text, tuning, series) => {
    const first = await openEditable(text, tuning);
    let document = first;
    for (const [wishes, luck] of series) {
      const { operations, model, failsAt } = operationsFor(document, await modelOf(document), wishes, luck === 3);
      const patch = printPatch(operations);
      if (failsAt !== undefined) {
        await expect(patched(document, patch), patch).rejects.toMatchObject({ name: 'PatchError', index: failsAt });
        continue;
      }
      document = await patched(document, patch);
      expect(await modelOf(document), patch).toEqual(model);
    }
    await expectRoundTrip(first, document);
  });
  return fc.assert(property, { seed: 6902, numRuns: RUNS, endOnFailure: true });
});

const edit = fc
  .tuple(choice, choice, jsonText, fc.constantFrom(...KEYS))
  .chain(([place, to, json, key]) =>
    fc
      .constantFrom(
        { kind: 'set', json },
        { kind: 'rename', key },
        { kind: 'insert', where: pick(['before', 'after', 'inside'], to), key, json },
        { kind: 'duplicate' },
        { kind: 'move', to },
        { kind: 'move', to },
        { kind: 'remove' },
        { kind: 'replace-all', query: { text: pick(['a', '1', 'key'], to) }, replacement: pick(['b', '22'], place) },
      )
      .map((operation) => ({ place, operation })),
  );

test('the patch that is written after any edits makes the original into their outcome', () => {
  const edits = fc.array(edit, { maxLength: 10, size: 'max' });
  const property = fc.asyncProperty(documents, tuning, edits, async (text, tuning, edits) => {
    const first = await openEditable(text, tuning);
    let document = first;
    for (const { place, operation } of edits) {
      const trail = (await document.trailNear(place % (document.source.size || 1))).slice(0, 1 + (place % 3));
      const to = operation.to % (trail.at(-2) ?? document.root).childCount;
      try {
        document = await carryOut(document, await planEdit(document, trail, { ...operation, to }));
      } catch (error) {
        if (error.name !== 'EditError') throw error;
      }
    }
    await expectRoundTrip(first, document);
  });
  return fc.assert(property, { seed: 6901, numRuns: RUNS, endOnFailure: true });
});
