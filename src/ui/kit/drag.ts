import type { TargetedPointerEvent } from 'preact';

/** Follows a pointer from its `pointerdown` until it is let go, and reports how far right it has moved. */
export function dragSideways(start: TargetedPointerEvent<HTMLElement>, onMove: (distance: number) => void): void {
  const handle = start.currentTarget;
  const dragging = new AbortController();
  const options = { signal: dragging.signal };
  start.preventDefault();
  handle.setPointerCapture(start.pointerId);
  handle.addEventListener('pointermove', (event) => onMove(event.clientX - start.clientX), options);
  handle.addEventListener('lostpointercapture', () => dragging.abort(), options);
}
