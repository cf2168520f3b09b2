import { Bookmark, BookmarkCheck, ExternalLink } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import type { Path } from '../../engine/document/node.ts';
import { type Anchor, anchorKey, sourceOf } from '../../workspace/state.ts';
import { Button } from '../kit/button.tsx';
import { NoteEditor } from './note-editor.tsx';
import './notes.css';

/** A node's bookmark and note. A node of a query's result has neither, as its path is not one in the document. */
export function NodeNotes({ path }: { path: Path }) {
  const entry = app.workspace.entryOf(app.navigation.documentId.value);
  const anchor = entry && !app.shown.isResult.value && { documentId: entry.id, source: sourceOf(entry), path };
  return (
    <div class="node-notes">
      <div class="cluster">
        {anchor && <BookmarkToggle anchor={anchor} />}
        <Button icon={ExternalLink} onClick={() => window.open(app.navigation.linkTo({ path }), '_blank', 'noopener')}>
          Open in new tab
        </Button>
      </div>
      {anchor && <NoteEditor key={anchorKey(anchor)} anchor={anchor} />}
    </div>
  );
}

function BookmarkToggle({ anchor }: { anchor: Anchor }) {
  const bookmark = app.savedItems.bookmarkAt(anchor);
  return (
    <Button
      icon={bookmark ? BookmarkCheck : Bookmark}
      aria-pressed={Boolean(bookmark)}
      onClick={() => (bookmark ? app.savedItems.removeBookmark(bookmark) : app.savedItems.addBookmark(anchor))}
    >
      Bookmark
    </Button>
  );
}
