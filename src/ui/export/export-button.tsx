import { Download } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { Button } from '../kit/button.tsx';
import { lazy } from '../kit/lazy.tsx';
import { useShortcut } from '../kit/shortcuts.ts';

const ExportDialog = lazy(async () => (await import('./export-dialog.tsx')).ExportDialog);

const isAvailable = () => Boolean(app.shown.document.value ?? app.exports.running.value);

function openExport(): void {
  app.exports.isDialogOpen.value = isAvailable();
}

export function ExportButton() {
  useShortcut('e', openExport);
  const progress = app.exports.running.value && Math.floor(100 * (app.exports.running.value.progress ?? 0));
  return (
    <>
      <Button icon={Download} aria-keyshortcuts="E" disabled={!isAvailable()} onClick={openExport}>
        {progress === undefined ? 'Export' : `Exporting ${progress}%`}
      </Button>
      {app.exports.isDialogOpen.value && <ExportDialog />}
    </>
  );
}
