import { formatCount } from '../common/format.ts';
import { visible } from '../common/visible-text.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import { formatPath } from '../engine/document/path-syntax.ts';
import type { Engine } from '../engine/engine.ts';
import { isNamedAsLines } from '../engine/patch/as-records.ts';
import { placedViolations } from '../engine/validate/placed-violations.ts';
import type { Schema } from '../engine/validate/shared/types.ts';
import { validateDocument } from '../engine/validate/validate-document.ts';
import { EXIT, endWith } from './shared/exit-status.ts';
import { describeFile, describePlace } from './shared/findings.ts';
import { print, showProgress, warn } from './shared/terminal.ts';

/** Gives how many there are. Any makes the exit status 1. */
export async function printViolations(engine: Engine, file: string, document: JsonDocument, schema: Schema) {
  const validation = await validateDocument(engine, document, schema, {
    lines: isNamedAsLines(document.format.member ?? file),
    onProgress: (fraction) => showProgress(`Validating ${describePlace(file)}`, fraction, 1),
  });
  try {
    const { count } = validation;
    if (count === 0) return 0;
    endWith(EXIT.failed);
    let named = { part: undefined as string | undefined, text: describeFile(file) };
    for await (const page of placedViolations(engine, document, validation)) {
      const lines = page.map(({ violation: { path, cause }, place: { file: part, line, column } }) => {
        if (part !== named.part) named = { part, text: describeFile(file, part) };
        return `${named.text}:${line}:${column}: ${formatPath(path)}: ${cause}\n`;
      });
      // Paths and causes have their line feeds as escapes already.
      await print(visible(lines.join(''), { multiline: true }));
    }
    warn(`lode: ${describePlace(file)} has ${formatCount(count, 'violation')} of the schema.`);
    return count;
  } finally {
    await validation.close();
  }
}
