import assert from 'node:assert/strict';
import { DEFAULT_TUNING } from '../../index/shared/tuning.ts';
import { openDocument } from '../../input/open-document.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { runQuery } from '../run-query.ts';
import { QueryError } from '../shared/query-error.ts';
import { COMPILE_ERROR_STATUS, runRealJq } from './real-jq.ts';

const FIRST_ERROR = /^jq: error \(at [^)]*\)(?: \(not a string\))?: ?(.*?)(?=\njq: error|$)/s;

export function openText(engine, json, stride = DEFAULT_TUNING.stride) {
  return openDocument(engine, memorySource(json), { tuning: { ...DEFAULT_TUNING, stride } });
}

/** All that the chunks hold, and the `QueryError` that ended them, if any. */
export async function collect(chunks) {
  const parts = [];
  let error: QueryError | undefined;
  try {
    for await (const chunk of chunks) parts.push(chunk.slice());
  } catch (thrown) {
    if (!(thrown instanceof QueryError)) throw thrown;
    error = thrown;
  }
  return { output: Buffer.concat(parts).toString(), error };
}

/** JSON Lines as jq spells them, since Lode keeps the spelling of what it passes through. */
export async function respelled(lines) {
  const { stdout, stderr } = await runRealJq('.', lines);
  assert.equal(stderr, '');
  assert.equal(stdout.match(/[^\n]+/g)?.length, lines.match(/\n/g)?.length, 'One value a line');
  return stdout;
}

/** Throws unless the planner gives the values and the first error that real jq gives. Needs the inline engine. */
export async function compareWithJq(engine, { json, program, slurp = false, nullInput = false, sizes, stride }) {
  const expected = await runRealJq(program, json, [...(slurp ? ['-s'] : []), ...(nullInput ? ['-n'] : [])]);
  const { output, error } = await collect(
    runQuery(engine, await openText(engine, json, stride), program, { slurp, nullInput, sizes }),
  );
  assert.equal(error?.kind === 'syntax', expected.exitCode === COMPILE_ERROR_STATUS, 'Both or neither compile');
  if (error?.kind === 'syntax') return;
  assert.equal(error?.reason.replace(/ \(not a string\)$/, '').trim(), FIRST_ERROR.exec(expected.stderr)?.[1].trim());
  if (output !== `${expected.stdout}\n`)
    assert.equal(await respelled(output), await respelled(expected.stdout && `${expected.stdout}\n`));
}
