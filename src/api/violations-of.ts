import type { JsonDocument } from '../engine/document/json-document.ts';
import type { Engine } from '../engine/engine.ts';
import { isNamedAsLines } from '../engine/patch/as-records.ts';
import { placedViolations } from '../engine/validate/placed-violations.ts';
import type { ViolationGroup } from '../engine/validate/shared/types.ts';
import { validateDocument } from '../engine/validate/validate-document.ts';
import type { JsonSchema, ValidateOptions, Violation } from './declarations.ts';
import { variableTexts } from './variable-texts.ts';

const textOf = (schema: JsonSchema) => (typeof schema === 'string' ? schema : (variableTexts({ schema }).schema ?? ''));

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
