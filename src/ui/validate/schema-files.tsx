import { X } from 'lucide-preact';
import type { SchemaDraft } from '../../app/validate/schema-draft.ts';
import { visible } from '../../common/visible-text.ts';
import { Button, IconButton } from '../kit/button.tsx';

/** Which file is the schema, which are for its `$ref`s, and whose text is on show. */
export function SchemaFiles({ draft }: { draft: SchemaDraft }) {
  return (
    <ul class="schema-files" aria-label="Files">
      {draft.files.value.map((file, at) => (
        <li key={file.name} class="pane-row">
          <button
            type="button"
            class="truncate"
            aria-current={file === draft.shown.value}
            onClick={() => draft.show(file.name)}
          >
            {visible(file.name)}
          </button>
          <span class="badge" data-is-root={at === 0}>
            {at === 0 ? 'the schema' : 'for $ref'}
          </span>
          <span class="spacer" />
          {at > 0 && (
            <Button variant="quiet" onClick={() => draft.makeRoot(file)}>
              Use as the schema
            </Button>
          )}
          <IconButton icon={X} label={`Remove ${visible(file.name)}`} onClick={() => draft.remove(file)} />
        </li>
      ))}
    </ul>
  );
}
