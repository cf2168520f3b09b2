import type { Place } from '../../document/findings.ts';

export interface LineCount {
  readonly lineBreaks: number;
  /** Characters after the last line break, or all of them if there is none. */
  readonly lastLineLength: number;
}

export const FIRST_PLACE: Place = { offset: 0, line: 1, column: 1 };

/** The place at `offset`, given the lines between `from` and there. */
export function advancePlace(from: Place, offset: number, { lineBreaks, lastLineLength }: LineCount): Place {
  return { offset, line: from.line + lineBreaks, column: (lineBreaks > 0 ? 1 : from.column) + lastLineLength };
}
