import { withoutSplitPair } from '../../document/strings.ts';

const CHARACTERS_BEFORE = 24;
const CHARACTERS = 200;

/** A line of a string, in quotes, that shows the place `index`. `goesOn` says that the string has more after `text`. */
export function excerpt(text: string, index: number, goesOn = false): string {
  const start = index > 2 * CHARACTERS_BEFORE ? withoutSplitPair(text.slice(0, index - CHARACTERS_BEFORE)).length : 0;
  const shown = withoutSplitPair(text.slice(start, start + CHARACTERS));
  const isCut = goesOn || start + CHARACTERS < text.length;
  return JSON.stringify(`${start > 0 ? '…' : ''}${shown}${isCut ? '…' : ''}`);
}
