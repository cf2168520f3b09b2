import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { AddressForm } from '../documents/address-form.tsx';
import { DocumentBanner } from '../documents/document-banner.tsx';
import { VIEW_ID } from '../kit/focus-view.ts';
import { lazy } from '../kit/lazy.tsx';
import { TreeView } from '../tree/tree-view.tsx';
import { Welcome } from '../welcome/welcome.tsx';
import { DocumentDialogs } from './document-dialogs.tsx';
import { ViewBar } from './view-bar.tsx';

const ComparePane = lazy(async () => (await import('./compare-pane.tsx')).ComparePane);
const TableView = lazy(async () => (await import('../table/table-view.tsx')).TableView);
const ProfileView = lazy(async () => (await import('../profile/profile-view.tsx')).ProfileView);
const TextView = lazy(async () => (await import('../text/text-view.tsx')).TextView);
const SearchPanel = lazy(async () => (await import('../search/search-panel.tsx')).SearchPanel);
const FindingsBanner = lazy(async () => (await import('../problems/findings-banner.tsx')).FindingsBanner);
const EditBar = lazy(async () => (await import('../edit/edit-bar.tsx')).EditBar);
const EditNotices = lazy(async () => (await import('../edit/edit-notices.tsx')).EditNotices);
const ResultBar = lazy(async () => (await import('../query/result-bar.tsx')).ResultBar);

const VIEWS = { tree: TreeView, table: TableView, profile: ProfileView, text: TextView };

/** A search is of the document, so the comparison makes way for it until it is closed. */
export const isComparing = () => app.navigation.compare.value !== undefined && !app.search.current.value;

export function MainPane() {
  const withFindings = app.documents.withFindings.value;
  const View = VIEWS[app.navigation.view.value];
  if (isComparing()) {
    return (
      <main class="main-pane">
        <DocumentBanner />
        <DocumentDialogs />
        <ComparePane />
        {app.edits.hasBar.value && <EditBar />}
      </main>
    );
  }
  return (
    <main class="main-pane">
      {app.navigation.query.value && <ResultBar />}
      {app.shown.document.value && <ViewBar />}
      {(app.edits.setAside.value ?? app.edits.failure.value) && <EditNotices />}
      <DocumentBanner />
      {withFindings && <FindingsBanner document={withFindings} />}
      <DocumentDialogs />
      {app.shown.document.value && (
        <div id={VIEW_ID} class="view" role="tabpanel" aria-label={app.navigation.view.value}>
          <View />
        </div>
      )}
      {app.search.current.value && <SearchPanel />}
      {app.edits.hasBar.value && <EditBar />}
      {!app.shown.document.value &&
        (app.documents.isOpening.value ? (
          <Opening />
        ) : (
          <Welcome>
            <AddressForm />
          </Welcome>
        ))}
    </main>
  );
}

function Opening() {
  return <p class="opening truncate">Opening {visible(app.documents.current.value?.name ?? 'the document')}…</p>;
}
