import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../common/format.ts';
import { Button } from './button.tsx';
import './growing-list.css';

interface GrowingListProps<Item> {
  label: string;
  items: readonly Item[];
  /** How many are rendered at first, and with each press of the button. */
  step: number;
  /** Gives an `li`. */
  children(item: Item): ComponentChildren;
}

/** A list of rows that differ in height, and are too many to render in one task. */
export function GrowingList<Item>({ label, items, step, children }: GrowingListProps<Item>) {
  const [count, setCount] = useState(step);
  return (
    <>
      <ul aria-label={label}>{items.slice(0, count).map((item) => children(item))}</ul>
      {count < items.length && (
        <p class="growing-list-more muted">
          <Button onClick={() => setCount(count + step)}>Show more</Button>
          {formatCount(count)} of {formatCount(items.length)}
        </p>
      )}
    </>
  );
}
