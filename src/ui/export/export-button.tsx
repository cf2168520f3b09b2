import { Download } from 'lucide-preact';
import { Button } from '../kit/button.tsx';
import { lazy } from '../kit/lazy.tsx';
import { useShortcut } from '../shell/shortcuts.ts';
import { shownDocument } from '../shell/shown.ts';
import { exporting, isDialogOpen } from './state.ts';

const ExportDialog = lazy(async () => (await import('./export-dialog.tsx')).ExportDialog);

const isAvailable = () => Boolean(shownDocument.value ?? exporting.value);

export function openExport(): void {
  isDialogOpen.value = isAvailable();
}

export function ExportButton() {
  useShortcut('e', openExport);
  const progress = exporting.value && Math.floor(100 * (exporting.value.progress ?? 0));
  return (
    <>
      <Button icon={Download} aria-keyshortcuts="E" disabled={!isAvailable()} onClick={openExport}>
        {progress === undefined ? 'Export' : `Exporting ${progress}%`}
      </Button>
      {isDialogOpen.value && <ExportDialog />}
    </>
  );
}
