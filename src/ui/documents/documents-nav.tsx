import { ClipboardList, FileJson, FolderOpen, Globe, Library, Link } from 'lucide-preact';
import { visible } from '../../common/visible-text.ts';
import { IconButton } from '../kit/button.tsx';
import { lazy } from '../kit/lazy.tsx';
import { PaneSection } from '../kit/pane-section.tsx';
import { documentId, navigate } from '../shell/location.ts';
import { type DocumentEntry, documents } from '../workspace/connection.ts';
import { dialog } from './dialogs.tsx';
import { pickFiles } from './picker.ts';
import { standingOf } from './standing.ts';
import './documents.css';

const DocumentMenu = lazy(async () => (await import('../library/document-menu.tsx')).DocumentMenu);

const ICONS = { file: FileJson, text: ClipboardList, address: Globe };

export function DocumentsNav() {
  const actions = (
    <>
      <IconButton icon={FolderOpen} label="Open a file" onClick={pickFiles} />
      <IconButton icon={Link} label="Open a link" onClick={() => (dialog.value = { name: 'address' })} />
      <IconButton icon={Library} label="Library" onClick={() => (dialog.value = { name: 'library' })} />
    </>
  );
  return (
    <nav aria-label="Documents">
      <PaneSection title="Documents" actions={actions}>
        {documents.value.length === 0 ? (
          <p class="pane-hint">What you open is listed here, in every tab.</p>
        ) : (
          <ul>
            {documents.value.map((entry) => (
              <DocumentRow key={entry.id} entry={entry} />
            ))}
          </ul>
        )}
      </PaneSection>
    </nav>
  );
}

function DocumentRow({ entry }: { entry: DocumentEntry }) {
  const Icon = ICONS[entry.origin.kind];
  return (
    <li class="pane-row document-row">
      <button
        type="button"
        title={visible(entry.name)}
        aria-current={entry.id === documentId.value}
        onClick={() => navigate({ documentId: entry.id })}
      >
        <Icon size={15} />
        <span class="truncate">{visible(entry.name)}</span>
        <span class="truncate muted">{standingOf(entry)}</span>
      </button>
      <DocumentMenu entry={entry} />
    </li>
  );
}
