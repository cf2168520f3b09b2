// biome-ignore-all lint/a11y/useSemanticElements: a table's own layout cannot leave out rows
import type { TargetedKeyboardEvent } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { type TextState, textStateOf } from '../../app/text/text-state.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { focusIfIdle } from '../kit/focus-view.ts';
import { keysOf } from '../kit/shortcuts.ts';
import { useScroller } from '../kit/use-scroller.ts';
import { commands } from './commands.ts';
import { MendEditor } from './mend-editor.tsx';
import { TextLine } from './text-line.tsx';
import { useColumns } from './use-columns.ts';
import { usePointer } from './use-pointer.ts';
import './text.css';

const FEWEST_DIGITS = 3;

export function TextView() {
  const document = app.shown.document.value;
  if (!document) return null;
  const text = textStateOf(app, document);
  const { error } = text.viewport;
  return (
    <>
      {error.value && (
        <Banner tone="error" actions={<Button onClick={() => (error.value = undefined)}>Try again</Button>}>
          {error.value}
        </Banner>
      )}
      {Boolean(document.format.rewritings?.length) && (
        <p class="text-note muted">This is the JSON that the file was converted to. The file’s own lines may differ.</p>
      )}
      <div key={text} class="text-frame">
        <Text text={text} />
        <Mend text={text} />
      </div>
    </>
  );
}

function Mend({ text: { mending, viewport, room } }: { text: TextState }) {
  const open = mending.open.value;
  const sheet = open && viewport.sheet.value;
  if (!open || !sheet) return null;
  const start = mending.startIn(sheet.document) ?? 0;
  const rows = viewport.rows.value;
  const shown = rows.findLast(({ row }) => row && row.start <= start);
  const top = shown ? (shown.position - viewport.scroller.top) * viewport.scroller.rowHeight : 0;
  return <MendEditor key={open} mending={mending} open={open} top={top} columns={room.value ?? 1} />;
}

/** Scrolls sideways as little as it takes to show the caret, clear of the gutter. */
function showCaret(element: HTMLElement): void {
  const caret = element.querySelector('.text-caret')?.getBoundingClientRect();
  const gutter = element.querySelector('.text-gutter')?.getBoundingClientRect();
  if (!caret || !gutter) return;
  const right = element.getBoundingClientRect().left + element.clientWidth;
  const margin = (right - gutter.right) / 4;
  if (caret.left < gutter.right) element.scrollLeft -= gutter.right - caret.left + margin;
  else if (caret.right > right) element.scrollLeft += caret.right - right + margin;
}

function Text({ text }: { text: TextState }) {
  const id = useId();
  const { viewport } = text;
  const { ref, frame } = useScroller(viewport.scroller, app.shown.sticking.value);
  const [sheet, rows, caret] = [viewport.sheet.value, viewport.rows.value, text.caret.value];
  const [node, selected] = [text.node.value, text.selectedText];
  // The gutter only widens, as each change of its width wraps the text anew.
  const digits = useRef(FEWEST_DIGITS);
  digits.current = Math.max(digits.current, String(rows.findLast(({ line }) => line)?.line ?? 0).length);
  const columns = useColumns(ref, text, digits.current);
  const caretRow = rows.find(({ row }) => sheet && row?.holds(caret.offset, sheet.size));

  usePointer(ref, text);
  useLayoutEffect(() => text.watch(), [text]);
  useLayoutEffect(() => {
    viewport.catchUp = () => ref.current?.dispatchEvent(new Event('scroll'));
  }, [viewport]);
  useLayoutEffect(() => focusIfIdle(ref.current), []);
  useLayoutEffect(() => {
    if (ref.current && !text.wraps.peek()) showCaret(ref.current);
  }, [caret, sheet?.layout.columns]);
  useLayoutEffect(() => {
    if (rows.some(({ row }) => row)) app.shown.rowsHaveRendered();
  });

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const keys = keysOf(event);
    const command = commands[keys];
    if (!command || (keys === 'Mod+c' && getSelection()?.isCollapsed === false)) return;
    event.preventDefault();
    command(text);
  }

  return (
    <div
      ref={ref}
      class="text"
      role="grid"
      tabIndex={0}
      aria-label="Text"
      aria-readonly
      aria-rowcount={-1}
      aria-busy={!sheet || rows.some(({ row }) => !row)}
      aria-activedescendant={caretRow && `${id}-${caretRow.row?.start}`}
      data-wraps={text.wraps.value}
      style={{
        '--row': `${viewport.scroller.rowHeight}px`,
        '--digits': digits.current,
        '--columns': sheet?.width.value ?? 0,
      }}
      onKeyDown={onKeyDown}
    >
      <div class="scroll-content" style={{ height: `${frame.height}px` }}>
        <span class="text-ruler" />
        <div style={{ top: `${frame.top}px` }}>
          {rows.map(({ position, row, line }) => {
            if (!row || !sheet) return <div key={position} class="text-pending" />;
            const { start, end } = row;
            const within = (offset = 0) => Math.max(start, Math.min(offset, end));
            return (
              <TextLine
                key={`${row.pageNumber} ${row.index}`}
                document={sheet.document}
                page={row.page}
                pageNumber={row.pageNumber}
                index={row.index}
                position={position}
                line={line}
                id={`${id}-${start}`}
                caret={row === caretRow?.row ? caret.offset : undefined}
                nodeStart={within(node?.start)}
                nodeEnd={within(node?.end)}
                selectedStart={within(selected.start)}
                selectedEnd={within(selected.end)}
                {...columns}
              />
            );
          })}
        </div>
      </div>
    </div>
  );
}
