import { ListChecks, Redo2, Save, Undo2 } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { formatCount } from '../../common/format.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Progress } from '../kit/progress.tsx';
import { MOD, useShortcut } from '../kit/shortcuts.ts';
import { act } from './act.ts';
import { ChangesDialog } from './changes-dialog.tsx';
import { useUndoKeys } from './use-undo-keys.ts';
import './edit-bar.css';

/** It lies below the view, so that no row moves when the first edit brings it. */
export function EditBar() {
  const { dialog, changes, isSaved } = app.edits;
  const [log, work] = [app.edits.log.value, app.edits.work.value];
  const count = changes.value.length;
  const [undo, redo] = [() => act(({ undo }) => undo()), () => act(({ redo }) => redo())];
  function save(): void {
    if (count > 0) dialog.value = 'save';
  }
  useUndoKeys(undo, redo);
  useShortcut('Mod+s', save);

  const state =
    count === 0
      ? 'No changes'
      : `${formatCount(count, 'change')}, ${log && isSaved(log) ? 'saved as a new file' : 'not saved'}`;
  return (
    <section class="toolbar edit-bar" aria-label="Edits">
      <p class="truncate spacer" aria-live="polite" data-unsaved={count > 0 && log && !isSaved(log)}>
        {work ? `${work.verb}…` : app.documents.versions.isWaiting.value ? 'Applying the edits…' : state}
      </p>
      {work?.progress !== undefined && <Progress label={work.verb} value={work.progress} />}
      {work?.progress !== undefined && (
        <Button variant="quiet" onClick={work.cancel}>
          Stop
        </Button>
      )}
      <IconButton icon={Undo2} label="Undo" title={`Undo (${MOD} Z)`} disabled={!log?.count} onClick={undo} />
      <IconButton
        icon={Redo2}
        label="Redo"
        title={`Redo (${MOD} Shift Z)`}
        disabled={!log || log.count === log.length}
        onClick={redo}
      />
      <Button
        variant="quiet"
        icon={ListChecks}
        aria-haspopup="dialog"
        disabled={count === 0}
        onClick={() => (dialog.value = 'changes')}
      >
        <span>Changes</span>
      </Button>
      <Button variant="primary" icon={Save} aria-haspopup="dialog" disabled={count === 0} onClick={save}>
        Save
      </Button>
      {dialog.value === 'changes' && <ChangesDialog onClose={() => (dialog.value = undefined)} />}
    </section>
  );
}
