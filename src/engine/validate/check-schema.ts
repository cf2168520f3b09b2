import { LIMITS, mebibytes } from '../document/limits.ts';
import { FIRST_PLACE } from '../index/shared/advance-place.ts';
import { openDocument } from '../input/open-document.ts';
import { InputError } from '../input/shared/input-errors.ts';
import { bytesSource } from '../source/source.ts';
import { readRules } from './shared/read-rules.ts';
import type { Rules } from './shared/rule.ts';
import { SchemaError } from './shared/schema-error.ts';
import type { Schema, SchemaFault, SchemaFile } from './shared/types.ts';
import type { ValidateEngine } from './worker/tasks.ts';

async function checkSyntax(engine: ValidateEngine, { name, text }: SchemaFile, signal?: AbortSignal): Promise<void> {
  const fault = (cause: string, { line, column } = FIRST_PLACE) =>
    new SchemaError({ file: name, line, column, pointer: '', cause });
  if (text.length > LIMITS.schemaBytes) throw fault(`A schema may have at most ${mebibytes(LIMITS.schemaBytes)}.`);
  const source = bytesSource(new TextEncoder().encode(text));
  const document = await openDocument(engine, source, { strict: true, signal }).catch((error: Error) => {
    if (error instanceof InputError) throw fault(error.problem?.cause ?? error.message, error.problem);
    throw error.name === 'LimitError' ? fault(error.message) : error;
  });
  await document.close();
  const [problem] = document.problems;
  if (problem) throw fault(problem.cause, problem);
}

/** Gives the schema as workers need it, with any meta-schema that it refers to. Rejects with a `SchemaError`. */
export async function loadSchema(
  engine: ValidateEngine,
  given: Schema,
  signal?: AbortSignal,
): Promise<{ schema: Schema; rules: Rules }> {
  const files = given.files.map(({ name, text }) => ({ name, text: text.replace(/^\ufeff/, '') }));
  for (const file of files) await checkSyntax(engine, file, signal);
  for (const schema = { files, checksFormats: given.checksFormats }; ; ) {
    try {
      return { schema, rules: readRules(schema) };
    } catch (error) {
      const address = (error instanceof SchemaError && error.fault.missing) || '';
      const isStandard = /^https?:\/\/json-schema\.org\//.test(address) && files.every(({ name }) => name !== address);
      const text = isStandard && (await engine.call('findMetaSchema', { address }, { signal }));
      if (!text) throw error;
      files.push({ name: address, text });
    }
  }
}

/** The first thing that is wrong with a schema, if anything is. */
export async function checkSchema(engine: ValidateEngine, schema: Schema): Promise<SchemaFault | undefined> {
  try {
    await loadSchema(engine, schema);
    return undefined;
  } catch (error) {
    if (error instanceof SchemaError) return error.fault;
    throw error;
  }
}
