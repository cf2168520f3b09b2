import type { Label } from '../../engine/search/worker/marks.ts';
import { shownSearch } from '../search/state.ts';

/** Text with the matches of the current search highlighted. */
export function Marked({ text, part }: Label) {
  const marks = shownSearch.value?.marksOf({ text, part }) ?? [];
  return (
    <>
      {marks.flatMap(([start, end], position) => [
        text.slice(marks[position - 1]?.[1] ?? 0, start),
        <mark key={start}>{text.slice(start, end)}</mark>,
      ])}
      {text.slice(marks.at(-1)?.[1] ?? 0)}
    </>
  );
}
