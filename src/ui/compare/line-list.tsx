import { useId, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { ComparedLines, Line } from '../../app/compare/lines.ts';
import type { Pair } from '../../app/compare/run.ts';
import type { ComparisonSession } from '../../app/compare/session.ts';
import { app } from '../../app/instance.ts';
import { Scroller } from '../../common/scroller.ts';
import type { SameRow } from '../../engine/compare/shared/types.ts';
import { focusIfIdle } from '../kit/focus-view.ts';
import { PageError } from '../kit/page-error.tsx';
import { keysOf } from '../kit/shortcuts.ts';
import { useScroller } from '../kit/use-scroller.ts';
import { LineView } from './line-view.tsx';
import { ValueDialog, type ValueView } from './value-dialog.tsx';
import './lines.css';

/** Room for the old value over the new. */
const STACKED_ROW_HEIGHT = 36;

interface LineListProps {
  session: ComparisonSession;
  pair: Pair;
  lines: ComparedLines;
  isStacked: boolean;
  Value: ValueView;
}

export function LineList({ session, pair, lines, isStacked, Value }: LineListProps) {
  const id = useId();
  const [opened, setOpened] = useState<Exclude<Line, SameRow>>();
  const scroller = useMemo(() => {
    const { screen } = app.page;
    return new Scroller(lines.count, { ...screen, rowHeight: isStacked ? STACKED_ROW_HEIGHT : screen.rowHeight });
  }, [lines, isStacked]);
  const { ref, frame } = useScroller(scroller);
  const { position: cursor, margin } = lines.lastMove.value;
  const shown = Array.from({ length: frame.count }, (_, at) => lines.at(frame.first + at));

  useLayoutEffect(() => focusIfIdle(ref.current), []);
  useLayoutEffect(() => lines.request(frame.first, frame.count));
  useLayoutEffect(() => {
    if (cursor >= 0)
      for (const position of [cursor - margin, cursor + margin, cursor]) scroller.show(Math.max(0, position));
  }, [lines.lastMove.value, scroller]);

  function open(position: number) {
    const line = lines.at(position);
    if (line?.is === 'same') lines.setUnfolded(position, !lines.isUnfolded(position));
    else setOpened(line);
  }

  function onClick({ target }: MouseEvent) {
    const row = target instanceof Element ? target.closest<HTMLElement>('[data-position]') : null;
    if (!row) return;
    const position = Number(row.dataset.position);
    if (position === cursor || lines.at(position)?.is === 'same') open(position);
    else lines.select(position);
  }

  function onKeyDown(event: KeyboardEvent) {
    const at = lines.cursor.peek();
    const commands: Record<string, () => unknown> = {
      ArrowDown: () => lines.select(at + 1),
      ArrowUp: () => lines.select(at - 1),
      PageDown: () => lines.select(at + scroller.rowsPerPage),
      PageUp: () => lines.select(at - scroller.rowsPerPage),
      Home: () => lines.select(0),
      End: () => lines.select(Number.POSITIVE_INFINITY),
      ArrowRight: () => lines.setUnfolded(at, true),
      ArrowLeft: () => lines.setUnfolded(at, false),
      Enter: () => open(at),
    };
    const command = commands[keysOf(event)];
    if (!command) return;
    event.preventDefault();
    command();
  }

  return (
    <>
      <PageError pages={lines.pages} />
      <div
        ref={ref}
        class="compare-lines"
        role="tree"
        tabIndex={0}
        aria-label="Changes"
        aria-busy={shown.includes(undefined)}
        aria-activedescendant={shown[cursor - frame.first] && `${id}-${cursor}`}
        style={{ '--row': `${scroller.rowHeight}px` }}
        onClick={onClick}
        onKeyDown={onKeyDown}
      >
        <div class="scroll-content" style={{ height: `${frame.height}px` }}>
          <div style={{ top: `${frame.top}px` }}>
            {shown.map((line, at) => {
              const position = frame.first + at;
              if (!line) return <div key={position} class="compare-line" />;
              return (
                // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus, and names its row by aria-activedescendant
                <div
                  key={position}
                  id={`${id}-${position}`}
                  class="compare-line"
                  role="treeitem"
                  aria-level={line.depth + (line.is === 'unchanged' ? 2 : 1)}
                  aria-setsize={-1}
                  aria-expanded={line.is === 'same' ? lines.isUnfolded(position) : undefined}
                  aria-selected={position === cursor}
                  data-is={line.is}
                  data-position={position}
                  style={{ '--indent': line.depth }}
                >
                  <LineView line={line} />
                </div>
              );
            })}
          </div>
        </div>
      </div>
      {opened && <ValueDialog {...{ session, pair, Value }} line={opened} onClose={() => setOpened(undefined)} />}
    </>
  );
}
