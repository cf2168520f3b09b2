import { ClipboardList, FileJson, FolderOpen, Folders, Globe, Library, Link } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import { IconButton } from '../kit/button.tsx';
import { lazy } from '../kit/lazy.tsx';
import { now } from '../kit/now.ts';
import { PaneSection } from '../kit/pane-section.tsx';
import './documents.css';

const DocumentMenu = lazy(async () => (await import('./document-menu.tsx')).DocumentMenu);

const ICONS = { file: FileJson, text: ClipboardList, address: Globe };

export function DocumentsNav() {
  const actions = (
    <>
      <IconButton icon={FolderOpen} label="Open a file" onClick={() => app.documents.pickFiles()} />
      <IconButton icon={Folders} label="Read a folder as one document" onClick={() => app.documents.pickFolder()} />
      <IconButton icon={Link} label="Open a link" onClick={() => (app.documents.dialog.value = { name: 'address' })} />
      <IconButton icon={Library} label="Library" onClick={() => (app.documents.dialog.value = { name: 'library' })} />
    </>
  );
  return (
    <nav aria-label="Documents">
      <PaneSection title="Documents" actions={actions}>
        {app.workspace.documents.value.length === 0 ? (
          <p class="pane-hint">What you open is listed here, in every tab.</p>
        ) : (
          <ul>
            {app.workspace.documents.value.map((entry) => (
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
        aria-current={entry.id === app.navigation.documentId.value}
        onClick={() => app.navigation.navigate({ documentId: entry.id })}
      >
        <Icon size={15} />
        <span class="truncate">{visible(entry.name)}</span>
        <span class="truncate muted">{app.documents.listLine(entry, now.value)}</span>
      </button>
      <DocumentMenu entry={entry} />
    </li>
  );
}
