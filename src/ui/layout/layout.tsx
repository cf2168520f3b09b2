import { effect } from '@preact/signals';
import { render } from 'preact';
import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { AppUpdate } from '../app-update/app-update.tsx';
import { DocumentStatus } from '../documents/document-status.tsx';
import { DocumentsNav } from '../documents/documents-nav.tsx';
import { lazy } from '../kit/lazy.tsx';
import { Toasts } from '../kit/toast.tsx';
import { WorkspacePanels } from '../workspace/workspace-panels.tsx';
import { WorkspaceStatus } from '../workspace/workspace-status.tsx';
import { DropAndPaste } from './drop-and-paste.tsx';
import { isComparing, MainPane } from './main-pane.tsx';
import { followPanes, sheet } from './panes.ts';
import { showTheme } from './show-theme.ts';
import { SidePane } from './side-pane.tsx';
import { TopBar } from './top-bar.tsx';
import { warmUpWhenIdle } from './warm-up.tsx';
import './layout.css';

const FindingsButton = lazy(async () => (await import('../problems/findings-banner.tsx')).FindingsButton);
const Inspector = lazy(async () => (await import('../inspector/inspector.tsx')).Inspector);

export function showApp(root: HTMLElement): void {
  showTheme();
  followPanes();
  app.navigation.compare.subscribe(() => (sheet.value = undefined));
  effect(() => {
    const name = app.documents.current.value?.name;
    document.title = name === undefined ? 'Lode' : `${visible(name)} · Lode`;
  });
  render(<Layout />, root);
  warmUpWhenIdle();
}

function Layout() {
  const withFindings = app.documents.withFindings.value;
  return (
    <div class="app">
      <TopBar />
      <div class="panes">
        <SidePane name="sidebar" title="Workspace">
          <DocumentsNav />
          <WorkspacePanels />
        </SidePane>
        <MainPane />
        {app.shown.document.value && !isComparing() && (
          <SidePane name="inspector" title="Inspector">
            <Inspector />
          </SidePane>
        )}
      </div>
      <footer class="status-bar">
        <DocumentStatus>{withFindings && <FindingsButton document={withFindings} />}</DocumentStatus>
        <AppUpdate />
        <WorkspaceStatus />
      </footer>
      <DropAndPaste />
      <Toasts />
    </div>
  );
}
