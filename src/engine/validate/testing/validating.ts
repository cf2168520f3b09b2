import { formatPath } from '../../document/path-syntax.ts';
import { DEFAULT_TUNING } from '../../index/shared/tuning.ts';
import { openDocument } from '../../input/open-document.ts';
import { createInlineEngine } from '../../testing/inline-engine.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { validateDocument } from '../validate-document.ts';

export const engine = createInlineEngine();

/** Every container of more than a few bytes is validated in pieces, and its hashes go into files. */
export const IN_PIECES = { stride: 8, pieceBytes: 24, largeBytes: 8, stretchBytes: 12, hashes: 24 };

const textOf = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

/** `others` are more files, by name. A schema may be a text or a value. */
export const schemaOf = (first, { others = {}, checksFormats = false } = {}) => ({
  files: Object.entries({ 'schema.json': first, ...others }).map(([name, value]) => ({ name, text: textOf(value) })),
  checksFormats,
});

export const open = (text, { stride = DEFAULT_TUNING.stride } = {}) =>
  openDocument(engine, memorySource(text), { tuning: { ...DEFAULT_TUNING, stride } });

/** All that a validation has to say. It is closed afterwards, unless it `staysOpen`. */
export async function outcomeOf(validation, { staysOpen = false } = {}) {
  const { count, groups } = validation;
  const violations = await validation.violations(undefined, 0, count);
  if (!staysOpen) await validation.close();
  return { count, groups, violations };
}

export async function validate(text, schema, { tuning, lines, ...options } = {}) {
  const document = await open(text, tuning);
  return outcomeOf(await validateDocument(engine, document, schemaOf(schema, options), { tuning, lines }));
}

export const linesOf = ({ violations }) => violations.map(({ path, cause }) => `${formatPath(path)}: ${cause}`);
