import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** A longer move, from one render to the next, is a leap. */
const LEAP_ROWS = 4;
const PAUSE_MS = 80;

/** True from the second of a run of leaps until they pause. Rows then go by too fast to be read. */
export function useFastScroll(firstRow: number): boolean {
  const [isFast, setFast] = useState(false);
  const last = useRef({ firstRow, pause: undefined as ReturnType<typeof setTimeout> | undefined }).current;
  useLayoutEffect(() => {
    const isLeap = Math.abs(firstRow - last.firstRow) > LEAP_ROWS;
    last.firstRow = firstRow;
    if (!isLeap) return;
    if (last.pause !== undefined) setFast(true);
    clearTimeout(last.pause);
    last.pause = setTimeout(() => {
      last.pause = undefined;
      setFast(false);
    }, PAUSE_MS);
  }, [firstRow]);
  useLayoutEffect(() => () => clearTimeout(last.pause), []);
  return isFast;
}
