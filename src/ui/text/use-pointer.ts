import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { selectWord } from '../../app/text/move-caret.ts';
import type { TextState } from '../../app/text/text-state.ts';
import { copyText } from '../kit/clipboard.ts';
import { unitAtPoint, unitsBefore } from './unit-at-point.ts';

/** How often the text scrolls on while a drag is held beyond its edge. */
const DRAG_SCROLL_MS = 50;

function listen(element: HTMLElement, text: TextState, signal: AbortSignal): void {
  const rowOf = (line: Element | null | undefined) => {
    const position = Number(line?.getAttribute('aria-rowindex')) - 1;
    const row = text.viewport.rows.peek().find((shown) => shown.position === position)?.row;
    const cell = line?.querySelector('.text-cell');
    return row && cell ? { row, cell } : undefined;
  };

  /** Above or below all rows, it is in the nearest. */
  function placeAt({ clientX, clientY }: MouseEvent) {
    const lines = [...element.querySelectorAll('.text-row')];
    const found = rowOf(lines.find((line) => clientY < line.getBoundingClientRect().bottom) ?? lines.at(-1));
    if (!found) return undefined;
    const { row, cell } = found;
    const { unit, isPast } = unitAtPoint(cell, clientX);
    const gap = row.from + unit + Number(isPast);
    return { row, unit: row.from + unit, gap, edge: gap < row.to ? row.stopAt(gap) : row.textEnd };
  }

  function drag(start: MouseEvent, anchor: number): void {
    const ended = new AbortController();
    const options = { signal: AbortSignal.any([signal, ended.signal]) };
    let last = start;
    const extend = () => {
      const offset = placeAt(last)?.edge;
      if (offset === undefined || (offset === anchor && text.selectedText.start === text.selectedText.end)) return;
      text.run(async () => {
        await text.moveTo(offset, { extend: true });
        text.caret.value = { offset, anchor };
      });
    };
    const timer = setInterval(() => {
      const { top, bottom } = element.getBoundingClientRect();
      if (last.clientY < top || last.clientY > bottom) extend();
    }, DRAG_SCROLL_MS);
    options.signal.addEventListener('abort', () => clearInterval(timer));
    const onMove = (event: MouseEvent) => {
      last = event;
      extend();
    };
    addEventListener('mousemove', onMove, options);
    addEventListener('mouseup', () => ended.abort(), options);
  }

  function onMouseDown(event: MouseEvent): void {
    const isOnText = event.target instanceof Element && event.target.closest('.scroll-content');
    const place = event.button === 0 && isOnText ? placeAt(event) : undefined;
    if (!place) return;
    const { row, unit, gap, edge } = place;
    event.preventDefault();
    getSelection()?.removeAllRanges();
    element.focus({ preventScroll: true });
    if (event.detail === 2) text.run(() => selectWord(text, row, unit));
    else if (event.detail > 2) text.run(() => (text.caret.value = { anchor: row.start, offset: row.textEnd }));
    else if (event.shiftKey) text.run(() => text.moveTo(edge, { extend: true }));
    else text.run(() => text.moveTo(row.stopAt(gap), { meant: row.offsetOf(unit) }));
    if (event.detail === 1) drag(event, event.shiftKey ? text.caret.peek().anchor : edge);
  }

  /** A finger selects by the browser's own means. Copying that as it is would break lines where rows wrap. */
  function onCopy(event: ClipboardEvent): void {
    const selection = getSelection();
    const range = selection?.isCollapsed === false ? selection.getRangeAt(0) : undefined;
    const offsetOf = (node: Node, offset: number) => {
      const found = rowOf((node instanceof Element ? node : node.parentElement)?.closest('.text-row'));
      return found?.row.offsetOf(found.row.from + unitsBefore(found.cell, node, offset));
    };
    const start = range && offsetOf(range.startContainer, range.startOffset);
    const end = range && offsetOf(range.endContainer, range.endOffset);
    if (start === undefined || end === undefined) return;
    event.preventDefault();
    void copyText(text.textToCopy({ start, end }), 'Text');
  }

  element.addEventListener('mousedown', onMouseDown, { signal });
  element.addEventListener('copy', onCopy, { signal });
}

/** Clicks place the caret, and drags select text. The view does both itself, as rows leave the page when scrolled. */
export function usePointer(ref: RefObject<HTMLElement | null>, text: TextState): void {
  useLayoutEffect(() => {
    const closed = new AbortController();
    if (ref.current) listen(ref.current, text, closed.signal);
    return () => closed.abort();
  }, [text]);
}
