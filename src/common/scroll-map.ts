// Browsers cap an element's height, so a long list cannot have a scroll pixel for each pixel of content. The list
// keeps its own `offset`, and the element's `scrollTop` only stands for it:
//
//   offset      |--edge--|------------------ billions of pixels ------------------|--edge--|
//   scrollTop   |--edge--|-- squeezed --|--edge--|
//
// Dragging the scrollbar follows this map. A wheel or a finger moves both by the same amount instead, so that no
// row is skipped, and `scrollTop` is put back on the map once it has drifted.

/** Under every browser's limit, zoomed in too. */
export const MAX_SCROLL = 6_000_000;
const EDGE = 20_000;

export interface ScrollPosition {
  readonly offset: number;
  readonly scrollTop: number;
}

/** `range` is the largest offset: the content's height less the viewport's. */
export function positionAt(offset: number, range: number): ScrollPosition {
  const within = clamp(offset, range);
  const scrollTop = rescale(within, range, Math.min(range, MAX_SCROLL));
  return { offset: within, scrollTop: scrollTop === within ? within : Math.round(scrollTop) };
}

/** After the scrollbar was dragged. */
export function jumpTo(scrollTop: number, range: number): ScrollPosition {
  return settle({ offset: rescale(scrollTop, Math.min(range, MAX_SCROLL), range), scrollTop }, range);
}

/** After a wheel, a finger or the scrollbar's arrows moved the element. */
export function stepTo(from: ScrollPosition, scrollTop: number, range: number): ScrollPosition {
  return settle({ offset: from.offset + scrollTop - from.scrollTop, scrollTop }, range);
}

/** Allows no drift near an end, so that the element never runs out of room before the content does. */
export function settle(position: ScrollPosition, range: number): ScrollPosition {
  const mapped = positionAt(position.offset, range);
  const squeezed = range > MAX_SCROLL && mapped.offset > EDGE && mapped.offset < range - EDGE;
  const allowed = squeezed ? EDGE / 2 : 0;
  const holds = mapped.offset === position.offset && Math.abs(mapped.scrollTop - position.scrollTop) <= allowed;
  return holds ? position : mapped;
}

function rescale(value: number, from: number, to: number): number {
  if (from === to || value <= EDGE) return value;
  if (value >= from - EDGE) return to - (from - value);
  return EDGE + ((value - EDGE) / (from - 2 * EDGE)) * (to - 2 * EDGE);
}

function clamp(value: number, max: number): number {
  return Math.max(0, Math.min(value, max));
}
