import type { JsonDocument } from '../../../engine/json-document.ts';
import { runQuery } from '../../../engine/query/run-query.ts';
import { blobSource } from '../../../engine/source/source.ts';
import { decodeText } from '../../../engine/tree/strings.ts';
import { engine } from '../../documents/engine.ts';
import type { Steps } from './path-at-end.ts';

/** Suggestions must come at once, so they are taken from the first few thousand objects at a path. */
const SAMPLE_BYTES = 256 * 1024;
const MOST_KEYS = 1000;

const found = new WeakMap<JsonDocument, Map<string, Promise<string[]>>>();
let builtins: Promise<string[]> | undefined;

async function findKeys(document: JsonDocument, program: string): Promise<string[]> {
  const decoder = new TextDecoder();
  let text = '';
  try {
    for await (const chunk of runQuery(engine, document, program)) {
      text += decoder.decode(chunk.subarray(0, SAMPLE_BYTES), { stream: true });
      if (text.length >= SAMPLE_BYTES || chunk.length > SAMPLE_BYTES) break;
    }
  } catch {
    // The keys before a failure are as good as any.
  }
  return [...new Set(text.split('\n').slice(0, -1))].slice(0, MOST_KEYS).map((line) => JSON.parse(line));
}

/** The keys of the objects at a path from each top-level value, in the document's order. */
export function keysAt(document: JsonDocument, path: Steps): Promise<string[]> {
  const steps = path.map((step) => (step === null ? '.[]?' : `objects | .[${JSON.stringify(step)}]`));
  const program = [...steps, 'objects | keys_unsorted[]'].join(' | ');
  const known = found.get(document) ?? new Map<string, Promise<string[]>>();
  const keys = known.get(program) ?? findKeys(document, program);
  found.set(document, known.set(program, keys));
  return keys;
}

/** The names of jq's functions, from jq itself. */
export function builtinNames(): Promise<string[]> {
  const source = blobSource(new Blob(['0']));
  const program = 'builtins | map(split("/")[0]) | unique';
  builtins ??= engine
    .call('runWholeProgram', { source, span: { start: 0, end: source.size }, program, slurp: false })
    .then(({ bytes }) => JSON.parse(decodeText(bytes)));
  return builtins;
}
