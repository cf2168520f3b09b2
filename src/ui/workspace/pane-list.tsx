import { X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { PaneSection } from '../kit/pane-section.tsx';

const FIRST_ROWS = 8;
const MORE_ROWS = 100;
/** A row shows one line, so the rest of a long text need not be laid out. */
const MOST_CHARACTERS = 300;

interface PaneListProps<Item> {
  title: string;
  items: readonly Item[];
  /** What to say while there are no items. */
  hint?: string;
  row(item: Item): ComponentChildren;
}

/** A list in the side pane that stays short, however many items there are, until more are asked for. */
export function PaneList<Item>({ title, items, hint, row }: PaneListProps<Item>) {
  const [limit, setLimit] = useState(FIRST_ROWS);
  return (
    <PaneSection title={title} actions={items.length > 0 && <span class="badge">{formatCount(items.length)}</span>}>
      {items.length === 0 ? (
        <p class="pane-hint">{hint}</p>
      ) : (
        <ul aria-label={title}>{items.slice(0, limit).map(row)}</ul>
      )}
      {items.length > limit && (
        <Button variant="quiet" onClick={() => setLimit(limit + MORE_ROWS)}>
          Show more
        </Button>
      )}
    </PaneSection>
  );
}

interface PaneRowProps {
  /** Names the thing in the remove button's label. */
  noun: string;
  text: string;
  detail?: string;
  /** Which of the two lines is a path or a program. */
  code?: 'text' | 'detail';
  onOpen(): void;
  onRemove(): void;
}

export function PaneRow({ noun, text, detail, code, onOpen, onRemove }: PaneRowProps) {
  const [first, second] = [text, detail].map(
    (line) => line && visible(line.slice(0, MOST_CHARACTERS).replaceAll('\n', ' ')),
  );
  return (
    <li class="pane-row saved-item">
      <button type="button" title={[first, second].filter(Boolean).join('\n')} onClick={onOpen}>
        <span class={`truncate ${code === 'text' ? 'mono' : ''}`}>{first}</span>
        {second && <span class={`truncate muted ${code === 'detail' ? 'mono' : ''}`}>{second}</span>}
      </button>
      <IconButton icon={X} label={`Remove ${noun} ${first}`} onClick={onRemove} />
    </li>
  );
}
