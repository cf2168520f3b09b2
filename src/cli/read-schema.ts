import { readFile, stat } from 'node:fs/promises';
import { LIMITS, mebibytes } from '../engine/document/limits.ts';
import type { Engine } from '../engine/engine.ts';
import { checkSchema } from '../engine/validate/check-schema.ts';
import { SchemaError } from '../engine/validate/shared/schema-error.ts';
import type { Schema, SchemaFile } from '../engine/validate/shared/types.ts';
import { UsageError } from './shared/exit-status.ts';
import { cannotRead } from './shared/input-errors.ts';

async function readSchemaFile(name: string): Promise<SchemaFile> {
  const refuse = (error: unknown) => Promise.reject(cannotRead(name, error));
  if ((await stat(name).catch(refuse)).size > LIMITS.schemaBytes) {
    throw new UsageError(`${name} is too large for a schema, which may have ${mebibytes(LIMITS.schemaBytes)}.`);
  }
  const bytes = await readFile(name).catch(refuse);
  // Windows PowerShell writes UTF-16 for `lode profile --schema > FILE`.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return { name, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    throw new UsageError(`${name} is not text in UTF-8, so it cannot be a schema.`);
  }
}

function adviceOn(missing?: string): string {
  if (missing === undefined) return '';
  const isAddress = /^[a-z][\w+.-]+:/i.test(missing);
  return isAddress
    ? ' Lode fetches nothing: save it, and give the file with another --schema.'
    : ` Add --schema ${missing}`;
}

/** Rejects with a `UsageError` unless the files make a sound schema. No file is read that is not named. */
export async function readSchema(engine: Engine, names: readonly string[], checksFormats?: boolean): Promise<Schema> {
  const files: SchemaFile[] = [];
  for (const name of new Set(names)) files.push(await readSchemaFile(name));
  const schema = { files, checksFormats };
  const fault = await checkSchema(engine, schema);
  if (fault) throw new UsageError(new SchemaError(fault).message + adviceOn(fault.missing));
  return schema;
}
