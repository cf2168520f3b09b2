import type { TargetedKeyboardEvent, TargetedMouseEvent } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { idOf } from '../../app/strings/json-in-string.ts';
import type { TreeState } from '../../app/tree/tree-state.ts';
import type { Sticking } from '../../common/scroller.ts';
import type { Trail } from '../../engine/document/node.ts';
import { isEdited } from '../../engine/edit/original.ts';
import { lazy } from '../kit/lazy.tsx';
import { PageError } from '../kit/page-error.tsx';
import { keysOf } from '../kit/shortcuts.ts';
import { useScroller } from '../kit/use-scroller.ts';
import { commands, edit, isPlainValue } from './commands.ts';
import { PendingRow, TreeRow } from './tree-row.tsx';
import { useFastScroll } from './use-fast-scroll.ts';
import './tree.css';

const RowMenu = lazy(async () => (await import('./row-menu.tsx')).RowMenu);

/** When every row in view is deeper than this, the rows move left. */
const DEEPEST_MARGIN = 8;

interface TreeProps {
  tree: TreeState;
  label: string;
  sticking?: Sticking;
  onMount?(element: HTMLElement | null): void;
  /** Called after each render that has rows in it. */
  onRows?(): void;
}

export function Tree({ tree, label, sticking, onMount, onRows }: TreeProps) {
  const id = useId();
  const [menuAt, setMenuAt] = useState<{ x: number; y: number }>();
  useLayoutEffect(() => tree.watch(), [tree]);
  const { ref, frame } = useScroller(tree.scroller, sticking);
  const isPassing = useFastScroll(frame.first);

  const selected = tree.selected.value.at(-1);
  const lines = tree.lines.value.map((line) => ({ ...line, row: tree.rows.get(line.parent, line.index) }));
  const violations = app.schemas.validator.value?.marksIn(tree.document);
  const hiddenLevels = Math.max(0, Math.min(...lines.map((line) => line.ancestors.length)) - DEEPEST_MARGIN);
  const active = lines.find(({ row }) => row && selected && idOf(row) === idOf(selected))?.row;

  useLayoutEffect(() => onMount?.(ref.current), []);
  useLayoutEffect(() => {
    if (lines.some(({ row }) => row)) onRows?.();
  });

  function lineUnder({ target }: Event): { trail: Trail; open: boolean; onTwisty: boolean } | undefined {
    if (!(target instanceof Element)) return undefined;
    const rowId = target.closest('.tree-row')?.id;
    const line = lines.find(({ row }) => row && `${id}-${idOf(row)}` === rowId);
    const onTwisty = target.closest('.tree-twisty') !== null;
    return line?.row && { trail: [...line.ancestors, line.row], open: line.open === true, onTwisty };
  }

  // A click opens a row. It closes one only by its arrow or once selected, so that an open row can be inspected.
  function onClick(event: MouseEvent) {
    const line = lineUnder(event);
    const row = line?.trail.at(-1);
    if (!line || !row || (event.detail > 1 && !line.onTwisty && row === active)) return;
    tree.select(line.trail);
    const isAsked = line.onTwisty || row === active;
    if (row.childCount > 0) {
      if (!line.open || isAsked) tree.setOpen(line.trail, !line.open);
    } else if (isAsked) {
      // A string is read whole to be expanded, so selecting it is not enough.
      tree.run(async () => (await tree.withChildren(row)).childCount > 0 && tree.setOpen(line.trail, true));
    }
  }

  function onContextMenu(event: TargetedMouseEvent<HTMLElement>) {
    const line = lineUnder(event);
    if (line) tree.select(line.trail);
    event.preventDefault();
    setMenuAt({ x: event.clientX, y: event.clientY });
  }

  function openMenu() {
    const row = ref.current?.querySelector('[aria-selected=true]') ?? ref.current;
    const { left = 0, top = 0 } = row?.getBoundingClientRect() ?? {};
    setMenuAt({ x: left + tree.scroller.rowHeight, y: top + tree.scroller.rowHeight });
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const keys = keysOf(event);
    const command = keys === 'm' ? openMenu : commands[keys];
    if (!command || (keys === 'Mod+c' && getSelection()?.isCollapsed === false)) return;
    event.preventDefault();
    tree.run(() => command(tree));
  }

  return (
    <>
      <PageError pages={tree.rows.pages} />
      <div
        ref={ref}
        class="tree"
        role="tree"
        tabIndex={0}
        aria-label={label}
        aria-busy={lines.some(({ row }) => !row)}
        aria-activedescendant={active && `${id}-${idOf(active)}`}
        style={{ '--row': `${tree.scroller.rowHeight}px` }}
        onClick={onClick}
        onDblClick={(event) => isPlainValue(lineUnder(event)?.trail.at(-1)) && tree.run(() => edit('value')(tree))}
        onContextMenu={onContextMenu}
        onKeyDown={onKeyDown}
      >
        <div class="scroll-content" style={{ height: `${frame.height}px` }}>
          <div style={{ top: `${frame.top}px` }}>
            {lines.map(({ ancestors, parent, index, open, row }) => {
              const key = `${ancestors.length} ${idOf(parent)} ${index}`;
              const indent = ancestors.length - hiddenLevels;
              if (!row) return <PendingRow key={key} indent={indent} />;
              return (
                <TreeRow
                  key={key}
                  id={`${id}-${idOf(row)}`}
                  row={row}
                  level={ancestors.length + 1}
                  indent={indent}
                  siblings={parent.complete ? parent.childCount : -1}
                  open={open === true}
                  selected={row === active}
                  mark={isEdited(tree.document) && !row.within ? tree.document.markOf(row) : undefined}
                  violation={row.within ? undefined : violations?.ofNode(row)}
                  isPassing={isPassing}
                />
              );
            })}
          </div>
        </div>
      </div>
      {menuAt && <RowMenu tree={tree} anchor={menuAt} onClose={() => setMenuAt(undefined)} />}
    </>
  );
}
