import { asComparable, type Named } from '../engine/compare/as-comparable.ts';
import { FORMATS, type Format } from '../engine/compare/shared/frame.ts';
import { checkRules } from '../engine/compare/shared/rules.ts';
import { writeChanges } from '../engine/compare/write-changes.ts';
import type { Engine } from '../engine/engine.ts';
import type { DiffOptions } from './declarations.ts';

export function diffDocuments(
  engine: Engine,
  old: Named,
  now: Named,
  format: Format,
  { key, ignore, allowDamage, signal, onProgress, onSummary }: DiffOptions,
): AsyncIterable<Uint8Array> {
  const fault = FORMATS.includes(format)
    ? checkRules({ key, ignore })
    : `Changes are written as text, jsonl or patch, and not as ${format}.`;
  if (fault) throw new TypeError(fault);
  if (!allowDamage && old.document.problemCount + now.document.problemCount > 0) {
    throw new Error('One of the documents is damaged. To compare what can be read, set allowDamage.');
  }
  const documents = asComparable(engine, old, now, { forPatch: format === 'patch' });
  return writeChanges(engine, ...documents, { key, ignore, format, signal, onProgress, onSummary });
}
