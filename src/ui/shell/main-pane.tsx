import { DocumentBanner } from '../documents/document-banner.tsx';
import { lazy } from '../kit/lazy.tsx';
import { searchText } from '../search/state.ts';
import { TreeView } from '../tree/tree-view.tsx';
import { Welcome } from '../welcome/welcome.tsx';
import { VIEW_ID } from './focus-view.ts';
import { query, view } from './location.ts';
import { isOpening, Opening } from './opening.tsx';
import { shownDocument } from './shown.ts';
import { ViewBar } from './view-bar.tsx';

const TableView = lazy(async () => (await import('../table/table-view.tsx')).TableView);
const ProfileView = lazy(async () => (await import('../profile/profile-view.tsx')).ProfileView);
const SearchPanel = lazy(async () => (await import('../search/search-panel.tsx')).SearchPanel);
const ResultBar = lazy(async () => (await import('../query/result-bar.tsx')).ResultBar);

const VIEWS = { tree: TreeView, table: TableView, profile: ProfileView };

export function MainPane() {
  const View = VIEWS[view.value];
  return (
    <main class="main-pane">
      {query.value && <ResultBar />}
      {shownDocument.value && <ViewBar />}
      <DocumentBanner />
      {shownDocument.value && (
        <div id={VIEW_ID} class="view" role="tabpanel" aria-label={view.value}>
          <View />
        </div>
      )}
      {shownDocument.value && searchText.value && <SearchPanel />}
      {!shownDocument.value && (isOpening.value ? <Opening /> : <Welcome />)}
    </main>
  );
}
