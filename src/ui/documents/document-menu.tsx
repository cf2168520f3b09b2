import {
  CalendarSync,
  FileDiff,
  GitCompareArrows,
  HardDriveDownload,
  History,
  Languages,
  Pencil,
  RefreshCw,
  Trash2,
} from 'lucide-preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatBytes } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import { Menu, type MenuItem } from '../kit/menu.tsx';
import { toastError } from '../kit/toast.tsx';
import { ConfirmDialog } from './confirm-dialog.tsx';
import { ReadingDialog } from './reading-dialog.tsx';
import { RenameDialog } from './rename-dialog.tsx';

export function DocumentMenu({ entry }: { entry: DocumentEntry }) {
  const [asking, setAsking] = useState<'rename' | 'reading' | 'remove'>();
  const onClose = () => setAsking(undefined);
  const { kind } = entry.origin;
  const name = visible(entry.name);
  const isSaved = app.documents.copyOf(entry) !== undefined;
  const { keepFresh: isKeptFresh, keepPrevious, previous } = app.documents.records.value.get(entry.id) ?? {};

  const items: MenuItem[] = [
    kind !== 'text' && {
      label: 'Refresh',
      icon: RefreshCw,
      onSelect: () => app.documents.refresh(entry).catch(toastError),
    },
    !isSaved && {
      label: 'Keep offline',
      icon: HardDriveDownload,
      onSelect: () => app.documents.keepOffline(entry).catch(toastError),
    },
    kind === 'address' &&
      isSaved && {
        label: isKeptFresh ? 'Stop keeping fresh' : 'Keep fresh',
        icon: CalendarSync,
        onSelect: () => app.documents.keepFresh(entry, !isKeptFresh).catch(toastError),
      },
    kind === 'address' &&
      (isSaved || keepPrevious) && {
        label: !keepPrevious ? 'Keep the previous copy' : previous ? 'Drop the previous copy' : 'Keep no previous copy',
        icon: History,
        hint: previous && formatBytes(previous.size),
        onSelect: () =>
          app.documents
            .actions()
            .then((actions) => actions.keepPrevious(entry, !keepPrevious))
            .catch(toastError),
      },
    previous && {
      label: 'Show what changed',
      icon: GitCompareArrows,
      onSelect: () => app.comparisons.start(entry.id, { withPrevious: true }),
    },
    { label: 'Compare with…', icon: GitCompareArrows, onSelect: () => app.comparisons.start(entry.id) },
    { label: 'Rename', icon: Pencil, onSelect: () => setAsking('rename') },
    kind !== 'text' && { label: 'Read as…', icon: Languages, onSelect: () => setAsking('reading') },
    app.documents.versions.editable.value?.documentId === entry.id && {
      label: 'Apply a JSON Patch…',
      icon: FileDiff,
      onSelect: () => app.edits.importPatch().catch(toastError),
    },
    'separator',
    {
      label: 'Remove',
      icon: Trash2,
      danger: true,
      onSelect: () => (kind === 'text' ? setAsking('remove') : app.documents.remove(entry).catch(toastError)),
    },
  ];
  return (
    <>
      <Menu label={`Actions for ${name}`} items={items} />
      {asking === 'rename' && <RenameDialog entry={entry} onClose={onClose} />}
      {asking === 'reading' && <ReadingDialog entry={entry} onClose={onClose} />}
      {asking === 'remove' && (
        <ConfirmDialog
          title={`Remove ${name}?`}
          verb="Remove"
          onConfirm={() => app.documents.remove(entry)}
          onClose={onClose}
        >
          It has no file to open again.
        </ConfirmDialog>
      )}
    </>
  );
}
