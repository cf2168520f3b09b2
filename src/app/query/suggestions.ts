import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import { BUILTINS } from '../../engine/jq/syntax/builtins.ts';
import { DEFAULT_SIZES } from '../../engine/query/plan/job.ts';
import { runQuery } from '../../engine/query/run-query.ts';
import type { Steps } from './path-before-cursor.ts';

/** Suggestions must come at once, so they are taken from the first few thousand objects at a path. */
const SAMPLE_BYTES = 256 * 1024;
const MOST_KEYS = 1000;
const SMALL_BATCHES = { ...DEFAULT_SIZES, batchBytes: 2 ** 20 };

const found = new WeakMap<JsonDocument, Map<string, Promise<string[]>>>();

/** The whole lines among a program's first results, and whether there were results at all. */
async function firstResults(engine: Engine, document: JsonDocument, program: string) {
  const decoder = new TextDecoder();
  let text = '';
  try {
    for await (const chunk of runQuery(engine, document, program, { sizes: SMALL_BATCHES })) {
      text += decoder.decode(chunk.subarray(0, SAMPLE_BYTES), { stream: true });
      if (text.length >= SAMPLE_BYTES || chunk.length > SAMPLE_BYTES) break;
    }
  } catch {
    // The results before a failure are as good as any.
  }
  const lines = text.split('\n').slice(0, -1);
  return { isEmpty: text === '', values: lines.map((line) => JSON.parse(line)) };
}

async function findKeys(engine: Engine, document: JsonDocument, objects: string): Promise<string[]> {
  const { isEmpty, values } = await firstResults(engine, document, objects);
  const isLarge = !isEmpty && values.length === 0;
  const keys = isLarge
    ? (await firstResults(engine, document, `${objects} | keys_unsorted[]`)).values
    : values.flatMap(Object.keys);
  return [...new Set<string>(keys)].slice(0, MOST_KEYS);
}

/** The keys of the objects at a path from each top-level value, in the document's order. */
export function keysAt(engine: Engine, document: JsonDocument, path: Steps): Promise<string[]> {
  const steps = path.map((step) => (step === null ? '.[]?' : `objects | .[${JSON.stringify(step)}]`));
  const program = [...steps, 'objects'].join(' | ');
  const known = found.get(document) ?? new Map<string, Promise<string[]>>();
  const keys = known.get(program) ?? findKeys(engine, document, program);
  found.set(document, known.set(program, keys));
  return keys;
}

/** The names of jq's functions. */
export const builtinNames = () => [...new Set(BUILTINS.map((signature) => signature.replace(/\/.*/, '')))].sort();
