import type { ComponentChildren, TargetedKeyboardEvent } from 'preact';
import { useId, useLayoutEffect } from 'preact/hooks';
import type { Scroller } from '../../common/scroller.ts';
import { useScroller } from './use-scroller.ts';
import './list-box.css';

interface ListBoxProps {
  label: string;
  class?: string;
  scroller: Scroller;
  count: number;
  /** Negative if there is none. */
  selected: number;
  onSelect(position: number): void;
  /** Called after each render, for each row in view. */
  onShow?(position: number): void;
  /** Gives nothing for a row that is being read. */
  children(position: number): ComponentChildren;
}

/** Any number of rows of one height, of which one is selected. */
export function ListBox({
  label,
  class: extra = '',
  scroller,
  count,
  selected,
  onSelect,
  onShow,
  children,
}: ListBoxProps) {
  const id = useId();
  const { ref, frame } = useScroller(scroller);
  const rows = Array.from({ length: frame.count }, (_, row) => frame.first + row).map((position) => ({
    position,
    content: children(position),
  }));
  useLayoutEffect(() => {
    for (const { position } of rows) onShow?.(position);
  });

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const page = scroller.rowsPerPage;
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -count, End: count };
    const by = moves[event.key as keyof typeof moves];
    if (!by || count === 0) return;
    event.preventDefault();
    onSelect(Math.max(0, Math.min(count - 1, selected + by)));
  }

  return (
    <div
      ref={ref}
      class={`list-box ${extra}`}
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-busy={count === 0 || rows.some(({ content }) => !content)}
      aria-activedescendant={rows.some((row) => row.content && row.position === selected) ? id : undefined}
      style={{ '--row': `${scroller.rowHeight}px` }}
      onKeyDown={onKeyDown}
    >
      <div class="scroll-content" style={{ height: `${frame.height}px` }}>
        <div style={{ top: `${frame.top}px` }}>
          {rows.map(({ position, content }) =>
            content ? (
              // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the list keeps the focus, and takes the keys
              <div
                key={position}
                id={position === selected ? id : undefined}
                class="list-option"
                role="option"
                aria-posinset={position + 1}
                aria-setsize={count}
                aria-selected={position === selected}
                onClick={() => onSelect(position)}
              >
                {content}
              </div>
            ) : (
              <div key={position} class="list-option" />
            ),
          )}
        </div>
      </div>
    </div>
  );
}
