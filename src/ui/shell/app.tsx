import { AppUpdate } from '../app-update/app-update.tsx';
import { DocumentStatus } from '../documents/document-status.tsx';
import { DocumentsNav } from '../documents/documents-nav.tsx';
import { lazy } from '../kit/lazy.tsx';
import { Toasts } from '../kit/toast.tsx';
import { WorkspacePanels } from '../workspace/workspace-panels.tsx';
import { WorkspaceStatus } from '../workspace/workspace-status.tsx';
import { DropAndPaste } from './drop-and-paste.tsx';
import { MainPane } from './main-pane.tsx';
import { shownDocument } from './shown.ts';
import { SidePane } from './side-pane.tsx';
import { TopBar } from './top-bar.tsx';
import './app.css';

const Inspector = lazy(async () => (await import('../inspector/inspector.tsx')).Inspector);

export function App() {
  return (
    <div class="app">
      <TopBar />
      <div class="panes">
        <SidePane name="sidebar" title="Workspace">
          <DocumentsNav />
          <WorkspacePanels />
        </SidePane>
        <MainPane />
        {shownDocument.value && (
          <SidePane name="inspector" title="Inspector">
            <Inspector />
          </SidePane>
        )}
      </div>
      <footer class="status-bar">
        <DocumentStatus />
        <AppUpdate />
        <WorkspaceStatus />
      </footer>
      <DropAndPaste />
      <Toasts />
    </div>
  );
}
