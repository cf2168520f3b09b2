import { expect, test } from '@playwright/test';
import { actionsOf, BATCHES } from './plan.ts';
import { FILTERED, FOUND, RECORDS, SORTED } from './records.ts';
import { ACTIONS, FORMS, WAYS } from './table.ts';
import { CONSTANTS, threshold } from './thresholds.ts';

/** Sizes that the documents stay under, each with its reason. */
const OUT_OF_REACH = {
  'engine/document/limits.ts': 'Past a limit, input is refused.',
  'workspace/workspace-file.ts': 'A workspace file is no document.',
  MOST_KEPT_BYTES: 'It only says when an idle kernel gives its memory back.',
  MOST_SPARE_BYTES: 'It only says when an idle worker gives its memory back.',
  MOST_WAITING_BYTES: 'Past it, a query whose results are not being read is refused.',
  MOST_UNSAVED_BYTES: 'Past it, changes that storage cannot take are not opened as a document.',
  blobRunBytes: 'It caps a run. A smaller file is shared among the workers in shorter runs.',
};

const bytesOf = (records) => records.reduce((sum, record) => sum + Buffer.byteLength(JSON.stringify(record)), 0);
const pairs = (these, those) => these.flatMap((one) => those.map((other) => `${one} × ${other}`));

test('the plan covers every pair', () => {
  const [forms, ways, actions] = [FORMS.map(({ name }) => name), Object.keys(WAYS), Object.keys(ACTIONS)];
  const covered = new Set(
    BATCHES.flat().flatMap((form) =>
      ways.flatMap((way) => {
        const done = actionsOf(form, way);
        return done.length > 0 ? [...pairs([form.name], [way, ...done]), ...pairs([way], done)] : [];
      }),
    ),
  );
  const actionsOfWay = (way) => actions.filter((action) => ACTIONS[action][WAYS[way].surface]);
  const wanted = [...pairs(forms, [...ways, ...actions]), ...ways.flatMap((way) => pairs([way], actionsOfWay(way)))];
  expect([...covered].sort()).toEqual(wanted.sort());
});

test('the documents are past every size in the source', () => {
  const size = bytesOf(RECORDS);
  const larger = CONSTANTS.filter(({ name, value }) => /bytes/i.test(name) && value >= size);
  expect(larger.filter(({ file, name }) => !(file in OUT_OF_REACH || name in OUT_OF_REACH))).toEqual([]);
  for (const name of ['rangeBytes', 'batchBytes', 'BLOB_BATCH_BYTES']) {
    expect(size, `more than two of ${name}`).toBeGreaterThan(2 * threshold(name));
  }
});

test('the actions are past the sizes at which results are split or spilled', () => {
  expect(bytesOf(FILTERED)).toBeGreaterThan(threshold('memoryBytes'));
  expect(bytesOf(SORTED)).toBeGreaterThan(threshold('sortBytes'));
  expect(SORTED.length).toBeGreaterThan(threshold('earlyRows'));
  expect(FOUND.length).toBeGreaterThan(threshold('PATHS_PER_CALL'));
  expect(FOUND.length).toBeGreaterThan(threshold('MATCHES_AT_ONCE'));
  expect(RECORDS.length).toBeGreaterThan(threshold('EXACT_VALUES'));
});
