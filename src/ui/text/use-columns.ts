import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { TextState } from '../../app/text/text-state.ts';

/** The columns in sight change by this many at a time, so that scrolling sideways seldom renders. */
const STEP_COLUMNS = 64;
/** The ruler is this many columns wide. */
const RULER_COLUMNS = 100;
/** The gutter's padding, the space for a line's end, and one to spare. */
const MARGIN_COLUMNS = 6;

/** Tells the text how many columns fit beside a gutter of some digits, and gives those that are worth colouring. */
export function useColumns(ref: RefObject<HTMLElement | null>, text: TextState, digits: number) {
  const [firstColumn, setFirstColumn] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current;
    const ruler = element?.querySelector('.text-ruler');
    if (!element || !ruler) return undefined;
    const columnsIn = (pixels: number) => Math.floor((pixels * RULER_COLUMNS) / ruler.getBoundingClientRect().width);
    const measure = () => {
      if (element.clientWidth > 0)
        text.room.value = Math.max(1, columnsIn(element.clientWidth) - digits - MARGIN_COLUMNS);
    };
    const onScroll = () => {
      const steps = element.scrollLeft > 0 ? Math.floor(columnsIn(element.scrollLeft) / STEP_COLUMNS) : 0;
      setFirstColumn(steps * STEP_COLUMNS);
    };
    measure();
    // The ruler changes when the font arrives.
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    observer.observe(ruler);
    element.addEventListener('scroll', onScroll, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', onScroll);
    };
  }, [text, digits]);
  // Wide characters take two columns, so the first in sight may be only half as far into its row.
  return { firstColumn: firstColumn / 2, lastColumn: firstColumn + (text.room.value ?? 0) + 2 * STEP_COLUMNS };
}
