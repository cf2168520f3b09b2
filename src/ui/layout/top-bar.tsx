import { Keyboard, PanelLeft, Settings } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { ExportButton } from '../export/export-button.tsx';
import { IconButton } from '../kit/button.tsx';
import { lazy } from '../kit/lazy.tsx';
import { useShortcut } from '../kit/shortcuts.ts';
import { QueryBox } from '../query/query-box.tsx';
import { narrow, panes, togglePane } from './panes.ts';

const DIALOGS = {
  settings: lazy(async () => (await import('../settings/settings-dialog.tsx')).SettingsDialog),
  shortcuts: lazy(async () => (await import('./shortcuts-dialog.tsx')).ShortcutsDialog),
};

export function TopBar() {
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const OpenDialog = dialog && DIALOGS[dialog];
  useShortcut('?', () => setDialog('shortcuts'));
  useShortcut('[', () => togglePane('sidebar'));
  useShortcut('d', () => {
    const id = app.navigation.documentId.value;
    if (id && !app.navigation.compare.value) app.comparisons.start(id);
  });
  useShortcut('Mod+o', () => app.documents.pickFiles());

  const docked = !narrow.value && panes.sidebar.open.value;
  return (
    <header class="top-bar">
      <div class="brand" style={{ width: docked ? `${panes.sidebar.width.value - 8}px` : undefined }}>
        <IconButton icon={PanelLeft} label="Sidebar" aria-expanded={docked} onClick={() => togglePane('sidebar')} />
        <h1>Lode</h1>
        {narrow.value && (
          <span class="muted truncate brand-document">{visible(app.documents.current.value?.name ?? '')}</span>
        )}
      </div>
      <div class="top-bar-query">
        <QueryBox />
      </div>
      <ExportButton />
      <IconButton
        class="needs-keyboard"
        icon={Keyboard}
        label="Keyboard shortcuts"
        onClick={() => setDialog('shortcuts')}
      />
      <IconButton icon={Settings} label="Settings" onClick={() => setDialog('settings')} />
      {OpenDialog && <OpenDialog onClose={() => setDialog(undefined)} />}
    </header>
  );
}
