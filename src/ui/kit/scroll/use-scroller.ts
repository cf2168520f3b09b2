import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Scroller } from './scroller.ts';

/** Rows are taller where a finger has to hit them. */
export const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 32 : 24;

/** Ties a scroller to the element that gets `ref`, and renders again whenever its frame moves. */
export function useScroller(scroller: Scroller) {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (ref.current ? scroller.attach(ref.current) : undefined), [scroller]);
  useLayoutEffect(() => scroller.sync());
  return { ref, frame: scroller.frame.value };
}
