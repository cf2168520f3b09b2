import { loadJq } from 'jq-wasm';

export const COMPILE_ERROR_STATUS = 3;
/** Matches every escape, so as to keep in step, and captures half a surrogate pair, which jq would not parse. */
const ESCAPE = /\\(?:ud[89ab]..\\ud[c-f]..|(ud[89ab]..)|.)/gis;

let kept: Awaited<ReturnType<typeof loadJq>> | undefined;

/** Runs jq 1.8.2 with compact output. Neither text that it returns ends in a line feed. */
export async function runRealJq(program: string, input: string, flags: string[] = []) {
  const jq = kept ?? (await loadJq());
  // An instance that has crashed is not used again.
  kept = undefined;
  const json = input.replace(ESCAPE, (escaped, half) => (half ? '\\ufffd' : escaped));
  const result = jq.raw(json, program, ['-c', ...flags, '--']);
  kept = jq;
  return result;
}
