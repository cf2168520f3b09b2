import { useLayoutEffect, useRef } from 'preact/hooks';
import { END_SLACK, type Scroller, type Sticking } from '../../common/scroller.ts';
import './use-scroller.css';

/** How long after a wheel or touch event a long move still counts as its doing. */
const GESTURE_MS = 400;

/** Keeps an element and a scroller in step. */
function tie(element: HTMLElement, scroller: Scroller) {
  /** The element's `scrollTop` when we last read or wrote it. */
  let known = element.scrollTop;
  let gestureEnd = 0;

  const measure = () => scroller.resize(element.clientHeight);
  measure();
  const observer = new ResizeObserver(measure);
  observer.observe(element);

  const closed = new AbortController();
  const listen = (type: string, listener: () => void) =>
    element.addEventListener(type, listener, { passive: true, signal: closed.signal });
  for (const type of ['wheel', 'touchmove', 'mousedown']) {
    listen(type, () => {
      gestureEnd = type === 'mousedown' ? 0 : performance.now() + GESTURE_MS;
    });
  }
  listen('scroll', () => {
    const distance = Math.abs(element.scrollTop - known);
    known = element.scrollTop;
    // An element that was resized moves to its own end, which rows that are not drawn yet may lie beyond.
    const staysStuck = scroller.isStuck && known + element.clientHeight >= element.scrollHeight - END_SLACK;
    if (distance > 0 && !staysStuck) scroller.follow(known, { distance, isGesture: performance.now() < gestureEnd });
  });

  return {
    /** For after each render, when the content has its new height. */
    moveElement() {
      const scrollTop = scroller.commit();
      if (Math.abs(scrollTop - known) < 1) return;
      element.scrollTop = scrollTop;
      known = element.scrollTop;
    },
    close() {
      closed.abort();
      observer.disconnect();
    },
  };
}

/** Ties a scroller to the element that gets `ref`, and renders again whenever its frame moves. */
export function useScroller(scroller: Scroller, sticking: Sticking = 'off') {
  const ref = useRef<HTMLDivElement>(null);
  const tied = useRef<ReturnType<typeof tie>>(null);
  useLayoutEffect(() => {
    tied.current = ref.current && tie(ref.current, scroller);
    return tied.current?.close;
  }, [scroller]);
  useLayoutEffect(() => scroller.stick(sticking), [scroller, sticking]);
  useLayoutEffect(() => tied.current?.moveElement());
  return { ref, frame: scroller.frame.value };
}
