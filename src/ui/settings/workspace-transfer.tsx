import { Download, Upload } from 'lucide-preact';
import { useRef, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatCount } from '../../common/format.ts';
import { messageOf } from '../../common/message-of.ts';
import type { SavedItems } from '../../workspace/state.ts';
import { readWorkspaceFile, writeWorkspaceFile } from '../../workspace/workspace-file.ts';
import { Button } from '../kit/button.tsx';

function describe({ bookmarks, notes, queries, views = [], schemas = [] }: SavedItems): string {
  const marks = `${formatCount(bookmarks.length, 'bookmark')}, ${formatCount(notes.length, 'note')}`;
  const saved = views.length > 0 ? `, ${formatCount(views.length, 'saved view')}` : '';
  const rules = schemas.length > 0 ? `, ${formatCount(schemas.length, 'schema')}` : '';
  return `${marks}${saved}${rules} and ${formatCount(queries.length, 'saved query', 'saved queries')}`;
}

function download(savedItems: SavedItems): void {
  const href = URL.createObjectURL(new Blob([writeWorkspaceFile(savedItems)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'lode-workspace.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function WorkspaceTransfer() {
  const picker = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<{ role: 'status' | 'alert'; message: string }>();
  const views = [...app.savedItems.views.value];
  const schemas = [...app.schemas.all().values()];
  const current = {
    bookmarks: [...app.savedItems.bookmarks.value],
    notes: [...app.savedItems.notes.value],
    queries: [...app.savedItems.queries.value],
    views: views.length > 0 ? views : undefined,
    schemas: schemas.length > 0 ? schemas : undefined,
  };

  async function importFrom(input: HTMLInputElement) {
    const [file] = input.files ?? [];
    if (!file) return;
    input.value = '';
    try {
      const savedItems = await readWorkspaceFile(file);
      await app.savedItems.merge(savedItems);
      setOutcome({ role: 'status', message: `Imported ${describe(savedItems)}.` });
    } catch (error) {
      setOutcome({ role: 'alert', message: messageOf(error) ?? 'The import was cancelled.' });
    }
  }

  return (
    <section class="field">
      <h3>Workspace</h3>
      <p class="field-note">{describe(current)}. An import adds to them and replaces nothing.</p>
      <div class="cluster">
        <Button icon={Download} onClick={() => download(current)}>
          Export workspace
        </Button>
        <Button icon={Upload} onClick={() => picker.current?.click()}>
          Import workspace
        </Button>
      </div>
      <input ref={picker} type="file" accept=".json" hidden onChange={(event) => importFrom(event.currentTarget)} />
      {outcome && (
        <p class="field-note" role={outcome.role}>
          {outcome.message}
        </p>
      )}
    </section>
  );
}
