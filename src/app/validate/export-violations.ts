import { formatPath } from '../../engine/document/path-syntax.ts';
import type { ExportOptions } from '../../engine/export/job.ts';
import type { Validation } from '../../engine/validate/shared/types.ts';
import type { ExportContext } from '../export/exports.ts';
import { fileName, save } from '../export/save.ts';

const CHUNK_VIOLATIONS = 5000;

/** As JSON Lines, in the order of the file. */
export function exportViolations(context: ExportContext, validation: Validation): void {
  async function* write({ signal, onProgress }: ExportOptions) {
    for (let from = 0; from < validation.count; from += CHUNK_VIOLATIONS) {
      const lines = (await validation.violations(undefined, from, CHUNK_VIOLATIONS, { signal })).map(
        ({ path, cause, group }) => {
          const { keyword, field, schemaPlace } = validation.groups[group] ?? {};
          return `${JSON.stringify({ path: formatPath(path), cause, keyword, field, schemaPlace })}\n`;
        },
      );
      if (lines.length < Math.min(CHUNK_VIOLATIONS, validation.count - from))
        throw new Error('The violations changed meanwhile.');
      onProgress?.(from / validation.count);
      yield new TextEncoder().encode(lines.join(''));
    }
  }
  const name = fileName(context.documents.current.peek()?.name ?? '', 'violations', 'jsonl');
  save(context, { write }, name, { format: 'jsonl' }).then(context.page.toast, context.page.toastError);
}
