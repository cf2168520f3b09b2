import { expect, test, vi } from 'vitest';
import { openDocument } from '../../engine/input/open-document.ts';
import { blobSource } from '../../engine/source/source.ts';
import { createInlineEngine } from '../../engine/testing/inline-engine.ts';
import { whySlurpIsNeeded, worksTheOtherWay } from './slurp-trial.ts';

const engine = createInlineEngine();
const LOG = Array.from({ length: 3000 }, (_, id) => ({ id, level: id === 1000 ? 'fatal' : 'info', tags: ['a'] }));

async function trialOn(records) {
  const text = records.map((record) => JSON.stringify(record)).join('\n');
  const document = await openDocument(engine, blobSource(new Blob([text])));
  return { engine, document, signal: new AbortController().signal };
}
const log = await trialOn(LOG);

test.each([
  'map(.id)',
  'group_by(.level) | map({level: .[0].level, count: length})',
  'sort_by(.id)',
  '.[0].id',
  '.[10:20]',
  '.[] | select(.level == "fatal")',
  'def ids: map(.id); ids | max # the last',
  'reduce .[] as $record (0; . + $record.id)',
  // These fail on a slurped sample too, but further on.
  'map(select(.level == "fatal" and .id != "|") | .id) | add / length',
  '.[2000].level | ascii_upcase',
])('%s needs Slurp', async (program) => {
  expect(await whySlurpIsNeeded(log, program)).toMatch(/^Cannot index/);
});

test.each([
  'length',
  '.id',
  'select(.level == "fatal")',
  '.tags | map(ascii_upcase)',
  '[., inputs] | map(.id)',
  '[., inputs] | .[1] | keys',
  // Slurp would not mend these.
  '.level | keys',
  'error("no")',
  'nope(',
])('%s is left to run', async (program) => {
  expect(await whySlurpIsNeeded(log, program)).toBeUndefined();
});

test.each([
  ['all but the first', [[{ id: 1 }], ...LOG]],
  ['the first thousands', [...LOG, ...LOG.map((record) => [record])]],
  ['all but the last', [...LOG, [{ id: 1 }]]],
])('a program that fails on %s of the records is left to run', async (_, records) => {
  expect(await whySlurpIsNeeded(await trialOn(records), '.[0]')).toBeUndefined();
});

test('a program that works costs the reading of one record', async () => {
  const trial = await trialOn(LOG);
  const text = vi.spyOn(trial.document, 'text');
  await whySlurpIsNeeded(trial, '.id');
  expect(text).toHaveBeenCalledOnce();
});

test('a record that is too large to try is passed over', async () => {
  expect(await whySlurpIsNeeded(await trialOn([['x'.repeat(5e6)], ...LOG]), '.[0]')).toBeDefined();
});

test.each([
  ['.id', true, true],
  ['select(.level == "fatal")', true, true],
  ['.level | keys', true, true],
  ['map(.level | keys)', true, false],
  ['map(.id)', false, true],
  ['.level | keys', false, false],
])('%s, having failed with Slurp %s, is worth switching: %s', async (program, slurp, expected) => {
  expect(await worksTheOtherWay(log, { program, slurp })).toBe(expected);
});
