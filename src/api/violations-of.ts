import type { JsonDocument } from '../engine/document/json-document.ts';
import type { Engine } from '../engine/engine.ts';
import { isNamedAsLines } from '../engine/patch/as-records.ts';
import { placedViolations } from '../engine/validate/placed-violations.ts';
import type { ViolationGroup } from '../engine/validate/shared/types.ts';
import { validateDocument } from '../engine/validate/validate-document.ts';
import type { JsonSchema, ValidateOptions, Violation } from './declarations.ts';
import { exactJson } from './exact-json.ts';

/** A `Blob` or bytes would be written as an object with no keywords, which every value passes. */
function textOf(schema: JsonSchema): string {
  if (typeof schema === 'string') return schema;
  if (typeof schema === 'boolean' || Object.prototype.toString.call(schema) === '[object Object]')
    return exactJson(schema);
  throw new TypeError('Give validate() a schema as an object, or as JSON text.');
}

export async function* violationsOf(
  engine: Engine,
  document: JsonDocument,
  name: string,
  schema: JsonSchema,
  { lines = isNamedAsLines(document.format.member ?? name), refs = {}, formats, signal, onProgress }: ValidateOptions,
): AsyncGenerator<Violation> {
  const files = [['schema', schema] as const, ...Object.entries(refs)].map(([name, one]) => ({
    name,
    text: textOf(one),
  }));
  const options = { lines, signal, onProgress };
  const validation = await validateDocument(engine, document, { files, checksFormats: formats }, options);
  try {
    for await (const page of placedViolations(engine, document, validation, signal)) {
      for (const { violation, place } of page) {
        const { keyword, schemaPlace } = validation.groups[violation.group] as ViolationGroup;
        yield { path: violation.path, cause: violation.cause, keyword, schemaPlace, ...place };
      }
    }
  } finally {
    await validation.close();
  }
}
