import { Bookmark, BookmarkCheck, ExternalLink } from 'lucide-preact';
import type { Path } from '../../engine/document/node.ts';
import { type Anchor, anchorKey, sourceOf } from '../../workspace/state.ts';
import { Button } from '../kit/button.tsx';
import { documentId, linkTo } from '../shell/location.ts';
import { shown } from '../shell/shown.ts';
import { addBookmark, removeBookmark } from './actions.ts';
import { documents } from './connection.ts';
import { bookmarkAt } from './keepsakes.ts';
import { NoteEditor } from './note-editor.tsx';
import './workspace.css';

/** A node's bookmark and note. A node of a query's result has neither, as its path is not one in the document. */
export function NodeNotes({ path }: { path: Path }) {
  const entry = documents.value.find(({ id }) => id === documentId.value);
  const anchor = entry && !shown.value?.isResult && { documentId: entry.id, source: sourceOf(entry), path };
  return (
    <div class="node-notes">
      <div class="cluster">
        {anchor && <BookmarkToggle anchor={anchor} />}
        <Button icon={ExternalLink} onClick={() => window.open(linkTo({ path }), '_blank', 'noopener')}>
          Open in new tab
        </Button>
      </div>
      {anchor && <NoteEditor key={anchorKey(anchor)} anchor={anchor} />}
    </div>
  );
}

function BookmarkToggle({ anchor }: { anchor: Anchor }) {
  const bookmark = bookmarkAt(anchor);
  return (
    <Button
      icon={bookmark ? BookmarkCheck : Bookmark}
      aria-pressed={Boolean(bookmark)}
      onClick={() => (bookmark ? removeBookmark(bookmark) : addBookmark(anchor))}
    >
      Bookmark
    </Button>
  );
}
