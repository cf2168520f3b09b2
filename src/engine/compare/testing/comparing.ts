import { DEFAULT_TUNING } from '../../index/shared/tuning.ts';
import { openDocument } from '../../input/open-document.ts';
import { createInlineEngine } from '../../testing/inline-engine.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { asComparable } from '../as-comparable.ts';
import { DEFAULT_SIZES } from '../job.ts';
import { writeChanges } from '../write-changes.ts';

export const engine = createInlineEngine();

/** With these, a document of a few hundred bytes takes every path that one of gigabytes does. */
export const TINY = {
  tuning: { ...DEFAULT_TUNING, stride: 8 },
  sizes: {
    ...DEFAULT_SIZES,
    batchBytes: 40,
    hashBytes: 60,
    walkBytes: 30,
    windowItems: 8,
    sampleItems: 16,
    bucketEntries: 6,
    pageBytes: 50,
    pageSteps: 3,
    heldBytes: 2000,
  },
};

export const openJson = (json, { tuning } = {}) =>
  openDocument(engine, memorySource(typeof json === 'string' ? json : JSON.stringify(json)), { tuning });

/** `old` and `now` are values, or JSON text. */
export async function diff(old, now, { format = 'jsonl', ...options } = {}) {
  const named = async (json) => ({ document: await openJson(json, options), name: '' });
  const documents = asComparable(engine, await named(old), await named(now), { forPatch: format === 'patch' });
  const chunks = [];
  let summary: unknown;
  const onSummary = (given) => {
    summary = given;
  };
  for await (const chunk of writeChanges(engine, ...documents, { ...options, format, onSummary })) chunks.push(chunk);
  const text = String(Buffer.concat(chunks));
  const changes = () =>
    text
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  return { text, changes, summary };
}
