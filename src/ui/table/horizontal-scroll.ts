import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { PlacedColumn } from '../../app/table/layout.ts';

/** Pixels. Rounding to it spares a render for each pixel scrolled. */
const STEP = 128;

/** The range of an element's content that is in view from left to right, and a little more. */
export function useSideways(ref: RefObject<HTMLElement | null>): { from: number; to: number } {
  const [from, setFrom] = useState(0);
  const [to, setTo] = useState(innerWidth);

  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const measure = () => {
      setFrom((Math.floor(element.scrollLeft / STEP) - 1) * STEP);
      setTo((Math.ceil((element.scrollLeft + element.clientWidth) / STEP) + 1) * STEP);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => observer.disconnect();
  }, []);

  return { from, to };
}

/** Scrolls a column clear of the `covered` pixels at the left, where pinned columns lie over the rest. */
export function showColumn(element: HTMLElement, { left, width, pinned }: PlacedColumn, covered: number): void {
  if (pinned) return;
  element.scrollLeft = Math.min(left - covered, Math.max(element.scrollLeft, left + width - element.clientWidth));
}
