import { Download, Upload } from 'lucide-preact';
import { useRef, useState } from 'preact/hooks';
import { messageOf } from '../../hub/shared/errors.ts';
import type { Keepsakes } from '../../workspace/state.ts';
import { readWorkspaceFile, writeWorkspaceFile } from '../../workspace/workspace-file.ts';
import { Button } from '../kit/button.tsx';
import { formatCount } from '../kit/format.ts';
import { savedQueries } from '../workspace/connection.ts';
import { bookmarks, mergeKeepsakes, notes } from '../workspace/keepsakes.ts';

function describe({ bookmarks, notes, queries }: Keepsakes): string {
  const marks = `${formatCount(bookmarks.length, 'bookmark')}, ${formatCount(notes.length, 'note')}`;
  return `${marks} and ${formatCount(queries.length, 'saved query', 'saved queries')}`;
}

function download(keepsakes: Keepsakes): void {
  const href = URL.createObjectURL(new Blob([writeWorkspaceFile(keepsakes)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'lode-workspace.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function WorkspaceTransfer() {
  const picker = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<{ role: 'status' | 'alert'; message: string }>();
  const current = { bookmarks: [...bookmarks.value], notes: [...notes.value], queries: [...savedQueries.value] };

  async function importFrom(input: HTMLInputElement) {
    const [file] = input.files ?? [];
    if (!file) return;
    input.value = '';
    try {
      const keepsakes = await readWorkspaceFile(file);
      await mergeKeepsakes(keepsakes);
      setOutcome({ role: 'status', message: `Imported ${describe(keepsakes)}.` });
    } catch (error) {
      setOutcome({ role: 'alert', message: messageOf(error) });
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
