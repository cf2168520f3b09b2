import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Draft } from './query-box.ts';
import { ALL_RECORDS } from './query-request.ts';
import { recordAtPath } from './record-path.ts';

/** Sets Slurp as a path or a program that Lode wrote needs it, so that what is pasted gives what was shown. */
export async function fitSlurp(draft: Draft, document: JsonDocument | undefined, copied?: string): Promise<Draft> {
  const { program, slurp, isTyped } = draft;
  if (!isTyped || !document) return draft;
  const record = await recordAtPath(document, program);
  // Where the record is an array, `.[0]` is as good a program for each record, and keeps jq's meaning.
  if (record && record.kind !== 'array') return slurp ? draft : { program, slurp: true, isSlurpForPath: true };
  const isWhole = program.trim() === copied || program.trimStart().startsWith(ALL_RECORDS);
  return slurp && isWhole ? { program, slurp: false } : draft;
}
