import { computed } from '@preact/signals';
import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { type Anchor, anchorKey, type SavedView, sourceOf } from '../../workspace/state.ts';
import { toast } from '../kit/toast.tsx';
import { PaneList, PaneRow } from './pane-list.tsx';
import './workspace.css';

const isHere = (mark: Anchor) => mark.documentId === app.navigation.documentId.value;
const hereFirst = <Mark extends Anchor>(marks: readonly Mark[]) =>
  marks.filter(isHere).concat(marks.filter((mark) => !isHere(mark)));
const listedBookmarks = computed(() => hereFirst(app.savedItems.bookmarks.value));
const listedNotes = computed(() => hereFirst(app.savedItems.notes.value));

const entryOf = (mark: Anchor) => app.workspace.entryOf(mark.documentId);

/** The mark's document, unless it is the one in view. */
function whereabouts(mark: Anchor): string | undefined {
  const entry = entryOf(mark);
  if (!entry) return `${mark.source} (not open)`;
  if (mark.deleted) return isHere(mark) ? 'a part that was deleted' : `a deleted part of ${entry.name}`;
  return isHere(mark) ? undefined : entry.name;
}

function goTo(mark: Anchor): void {
  if (!entryOf(mark)) {
    toast(`Open ${visible(mark.source)} again, and its bookmarks and notes will lead into it.`);
    return;
  }
  if (mark.deleted) {
    toast('An edit has deleted this node. Undo or revert that to bring it back.');
    return;
  }
  app.navigation.navigate({ documentId: mark.documentId, query: '', view: 'tree', path: mark.path });
  app.navigation.reveal(mark.path);
}

function runQuery(program: string): void {
  if (app.navigation.documentId.value) app.navigation.navigate({ query: program, path: [] });
  else toast('Open a document first, then choose the query.');
}

function Bookmarks() {
  return (
    <PaneList
      title="Bookmarks"
      hint="Select a value, then bookmark it in the inspector."
      items={listedBookmarks.value}
      row={(bookmark) => (
        <PaneRow
          key={anchorKey(bookmark)}
          noun="bookmark"
          code="text"
          text={formatPath(bookmark.path, 'jq')}
          detail={whereabouts(bookmark)}
          onOpen={() => goTo(bookmark)}
          onRemove={() => app.savedItems.removeBookmark(bookmark)}
        />
      )}
    />
  );
}

function Notes() {
  return (
    <PaneList
      title="Notes"
      hint="Any value can take a note."
      items={listedNotes.value}
      row={(note) => (
        <PaneRow
          key={anchorKey(note)}
          noun="note"
          code="detail"
          text={note.texts.map(({ text }) => text).join(' | ')}
          detail={[formatPath(note.path, 'jq'), whereabouts(note)].filter(Boolean).join(' in ')}
          onOpen={() => goTo(note)}
          onRemove={() => app.savedItems.removeNote(note)}
        />
      )}
    />
  );
}

function SavedQueries() {
  return (
    <PaneList
      title="Saved queries"
      hint="Run a jq filter, then save it."
      items={app.savedItems.queries.value}
      row={(query) => (
        <PaneRow
          key={query.id}
          noun="query"
          code="detail"
          text={query.name}
          detail={query.program}
          onOpen={() => runQuery(query.program)}
          onRemove={() => app.savedItems.removeQuery(query)}
        />
      )}
    />
  );
}

/** In the document that it was made for, or else in the one on show. */
function openView({ documentId, source, query, path, table }: SavedView): void {
  const own =
    app.workspace.entryOf(documentId) ?? app.workspace.documents.value.find((entry) => sourceOf(entry) === source);
  const target = own?.id ?? app.navigation.documentId.value;
  if (target) app.navigation.navigate({ documentId: target, view: 'table', query, path, table });
  else toast('Open a document first, then choose the view.');
}

function SavedViews() {
  const views = app.savedItems.views.value;
  if (views.length === 0) return null;
  return (
    <PaneList
      title="Saved views"
      items={views}
      row={(view) => (
        <PaneRow
          key={view.id}
          noun="view"
          text={view.name}
          detail={entryOf(view)?.name ?? view.source}
          onOpen={() => openView(view)}
          onRemove={() => app.savedItems.removeView(view)}
        />
      )}
    />
  );
}

export function WorkspacePanels() {
  return (
    <>
      <Bookmarks />
      <Notes />
      <SavedQueries />
      <SavedViews />
    </>
  );
}
