// What goes with a child that is deleted: one comma and its white space, and never a comment or a damaged line.
import type { Span } from '../source/source.ts';
import type { Gap } from './gaps.ts';
import { EditError } from './shared/edit-error.ts';

const commaOf = ({ comma }: Gap): Span[] => (comma === undefined ? [] : [{ start: comma, end: comma + 1 }]);

/** Which commas belong to the damage is a guess, which a cut could make come out otherwise. */
export function refuseDamage(...gaps: Pick<Gap, 'isDamaged'>[]): void {
  if (gaps.some((gap) => gap.isDamaged))
    throw new EditError('There is damage beside this. Mend it first: the app offers that under Problems.');
}

/** From a child's start up to the next one. */
export function cutWithGapAfter(start: number, after: Gap, hasCommas: boolean): Span[] {
  if (after.remark === undefined) return [{ start, end: after.end }];
  const comma = hasCommas ? commaOf(after).filter((span) => span.start > (after.remark ?? 0)) : [];
  return [{ start, end: after.remark }, ...comma];
}

/** From the end of the child before, or the bracket. `closing` is the gap after the child, if it is the last. */
export function cutWithGapBefore(before: Gap, end: number, hasCommas: boolean, closing?: Gap): Span[] {
  if (before.remark === undefined) return [{ start: before.start, end }];
  const trailingComma = hasCommas && closing ? commaOf(closing) : [];
  // A line comment needs its line break, unless another comes at once.
  const losesLine = closing !== undefined && /^[ \t,]*\r?\n/.test(closing.text);
  let start = before.end;
  // Not `trimEnd`, which would take the last byte of an “à” for a no-break space.
  while (losesLine && /[ \t\r\n]/.test(before.text.charAt(start - before.start - 1))) start--;
  return [...(hasCommas ? commaOf(before) : []), { start, end }, ...trailingComma];
}

/** What is left before the closing bracket once every child has gone. */
export function cutClosingGap(closing: Gap, before: Gap): Span[] {
  if (before.remark !== undefined) return [];
  return closing.remark === undefined ? [closing] : commaOf(closing);
}
