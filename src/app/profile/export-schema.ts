import { toJsonSchema } from '../../engine/profile/json-schema.ts';
import type { Profile } from '../../engine/profile/shared/types.ts';
import type { ExportContext } from '../export/exports.ts';
import { fileName, save } from '../export/save.ts';

export function exportSchema(context: ExportContext, profile: Profile): void {
  async function* write() {
    yield new TextEncoder().encode(`${JSON.stringify(toJsonSchema(profile), null, 2)}\n`);
  }
  const name = fileName(context.documents.current.peek()?.name ?? '', profile.path.slice(-2).join('-'), 'schema.json');
  save(context, { write }, name, { format: 'json' }).then(context.page.toast, context.page.toastError);
}
