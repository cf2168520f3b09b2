import type { SearchQuery } from '../shared/types.ts';

/** Text on screen: a key, one value, or the preview of a container. */
export interface Label {
  readonly text: string;
  readonly part: 'key' | 'value' | 'preview';
}

/** A stretch of a label to highlight. */
export type Mark = readonly [start: number, end: number];

/** In a preview: a string, which may be cut short, or a bare word; then a colon, if it is a key. */
const TOKEN = /("(?:[^"\\]|\\.)*"?|[^\s{}[\],:"…]+)(:?)/g;
/** One UTF-16 unit of a string's value, as it is spelled. */
const UNIT = /\\u[\da-fA-F]{4}|\\["\\/bfnrt]|./gs;

function marksIn(text: string, regexp: RegExp): Mark[] {
  regexp.lastIndex = 0;
  return [...text.matchAll(regexp)].flatMap(({ 0: match, index }) => (match ? [[index, index + match.length]] : []));
}

/** A string is matched by its value and marked in its spelling, so that "é" marks all of `\u00e9`. */
function marksInToken(token: string, regexp: RegExp): Mark[] {
  if (!token.startsWith('"')) return marksIn(token, regexp);
  const units = [...token.slice(1).matchAll(UNIT)];
  const end = units.at(-1)?.[0] === '"' ? (units.pop()?.index ?? 0) : token.length - 1;
  const value = units.map(([unit]) => (unit.length > 1 ? JSON.parse(`"${unit}"`) : unit)).join('');
  const placeOf = (index: number) => 1 + (units[index]?.index ?? end);
  return marksIn(value, regexp).map(([from, to]) => [placeOf(from), placeOf(to)]);
}

export function findMarks({ text, part }: Label, regexp: RegExp, within: SearchQuery['within']): Mark[] {
  const isSearched = (isKey: boolean) => within !== (isKey ? 'values' : 'keys');
  if (part !== 'preview') return isSearched(part === 'key') ? marksInToken(text, regexp) : [];
  return [...text.matchAll(TOKEN)].flatMap(({ 1: token = '', 2: colon, index }) =>
    isSearched(colon === ':') ? marksInToken(token, regexp).map(([from, to]): Mark => [index + from, index + to]) : [],
  );
}
