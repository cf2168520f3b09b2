import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Edit } from '../../app/documents/versions/edit-action.ts';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { Button } from '../kit/button.tsx';
import './change-list.css';

const PAGE_ROWS = 100;

/** Edits, the latest first. `row` puts a row together around its summary. */
export function ChangeList({
  edits,
  row,
}: {
  edits: readonly Edit[];
  row(edit: Edit, summary: ComponentChildren): ComponentChildren;
}) {
  const [limit, setLimit] = useState(PAGE_ROWS);
  return (
    <div>
      <ul class="change-list" aria-label="Changes">
        {edits
          .slice(-limit)
          .reverse()
          .map((edit) => (
            <li key={edit.id}>{row(edit, <Summary {...edit.summary} />)}</li>
          ))}
      </ul>
      {edits.length > limit && (
        <Button variant="quiet" onClick={() => setLimit(limit + PAGE_ROWS)}>
          Show more of the {formatCount(edits.length - limit)} earlier ones
        </Button>
      )}
    </div>
  );
}

function Summary({ title, before, after }: Edit['summary']) {
  return (
    <>
      <span class="truncate">{visible(title)}</span>
      {before !== undefined && <del class="mono truncate">{visible(before)}</del>}
      {after !== undefined && <ins class="mono truncate">{visible(after)}</ins>}
    </>
  );
}
