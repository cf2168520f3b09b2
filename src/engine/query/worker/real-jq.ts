import type { Jq } from 'jq-wasm';
import { LimitError } from '../../document/limits.ts';
import { OUT_OF_MEMORY } from '../shared/refusals.ts';

/** jq's heap never shrinks, so an instance that has had more input than this is let go. */
const MOST_KEPT_INPUT = 4 * 2 ** 20;
/** Matches every escape, so as to keep in step, and captures half a surrogate pair, which jq would not parse. */
const ESCAPE = /\\(?:ud[89ab]..\\ud[c-f]..|(ud[89ab]..)|.)/gis;

let kept: Jq | undefined;

async function load(): Promise<Jq> {
  const { loadJq } = await import('jq-wasm');
  return loadJq();
}

function withWholeSurrogates(json: string): string {
  return /\\ud[89ab]/i.test(json) ? json.replace(ESCAPE, (escaped, half) => (half ? '\\ufffd' : escaped)) : json;
}

/** Runs jq 1.8.2 with compact output. Neither text that it returns ends in a line feed. */
export async function runRealJq(program: string, input: string, flags: string[] = []) {
  const jq = kept ?? (await load());
  kept = undefined;
  // As it runs out of memory, the library logs "Aborted()", which would only muddle the message below.
  const { error: log } = console;
  console.error = () => {};
  try {
    const result = jq.raw(withWholeSurrogates(input), program, ['-c', ...flags, '--']);
    if (input.length <= MOST_KEPT_INPUT) kept = jq;
    return result;
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) throw new LimitError(OUT_OF_MEMORY);
    throw error;
  } finally {
    console.error = log;
  }
}
