import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Mark } from '../../engine/search/worker/marks.ts';
import type { Span } from '../../engine/source/source.ts';
import { COMMENT, HIDDEN, INK_BITS, INKS, type Ink, KEY, OPENS, STRING } from '../../engine/text/shared/text-page.ts';
import { changesWithin } from '../../engine/text/text-version.ts';
import type { TextRow } from './text-row.ts';

const SHADES = ['hidden', 'node', 'changed', 'deleted', 'match', 'selected', 'caret'] as const;
/** What is laid over a token's colour. `deleted` and `caret` are on the character after their place. */
export type Shade = (typeof SHADES)[number];

export interface Token {
  /** Unset for text that is scrolled out of sight. */
  readonly ink: Ink | undefined;
  readonly parts: { text: string; readonly shades: readonly Shade[] }[];
}

export interface Overlays {
  readonly document: JsonDocument;
  readonly node?: Span;
  readonly selected?: Span;
  readonly caret?: number;
  /** Finds the matches of a search in some JSON text. */
  readonly marksIn?: (json: string) => readonly Mark[];
}

/** The matches in some units of a row, which may start in the middle of a string. */
function matchesIn({ page }: TextRow, from: number, to: number, marksIn: (json: string) => readonly Mark[]): Mark[] {
  const first = page.styles[from] ?? 0;
  const opening = [KEY, STRING].includes(first & INK_BITS) && !(first & OPENS) ? '"' : '';
  const isLeftOut = (unit: number) => ((page.styles[unit] ?? 0) & INK_BITS) >= COMMENT;
  const json = page.text.slice(from, to).replace(/./gs, (unit, at: number) => (isLeftOut(from + at) ? ' ' : unit));
  const shift = from - opening.length;
  return marksIn(opening + json).map(([start, end]) => [start + shift, end + shift]);
}

/** A row as tokens. Only the columns in `sight` are coloured, and those after it are left out, up to any caret. */
export function paintRow(row: TextRow, sight: { from: number; to: number }, overlays: Overlays): Token[] {
  const { text, styles } = row.page;
  const { document, node, selected, caret, marksIn } = overlays;
  const caretUnit = caret === undefined ? -1 : row.unitAt(caret);
  const unitNear = (column: number) => {
    let unit = Math.min(row.to, row.from + column);
    while (unit < row.to && row.isJoined(unit)) unit++;
    return unit;
  };
  const [first, last] = [unitNear(sight.from), unitNear(sight.to)];
  const end = Math.max(last, unitNear(caretUnit + 1 - row.from));

  const bits = new Uint8Array(end - row.from);
  const shade = (name: Shade, from: number, to: number) => {
    const bit = 1 << SHADES.indexOf(name);
    for (let at = from - row.from; at < to - row.from; at++) bits[at] = (bits[at] ?? 0) | bit;
  };
  const shadeSpan = (name: Shade, span: Span) =>
    shade(name, Math.max(first, row.unitFrom(span.start)), Math.min(last, row.unitFrom(span.end)));
  const shadeCharacter = (name: Shade, unit: number) => {
    // The space that formatting puts after a colon is joined to it, but is no part of it.
    const to = unitNear(unit + 1 - row.from);
    shade(name, unit, text[unit] === ':' ? unit + 1 : to);
  };
  for (let unit = first; unit < last; unit++) if ((styles[unit] ?? 0) & HIDDEN) shade('hidden', unit, unit + 1);
  if (node) shadeSpan('node', node);
  if (selected) shadeSpan('selected', selected);
  for (const change of changesWithin(document, row)) {
    if (change.start < change.end) shadeSpan('changed', change);
    else if (row.holds(change.start, document.written.size)) shadeCharacter('deleted', row.unitAt(change.start));
  }
  if (marksIn) for (const [from, to] of matchesIn(row, first, last, marksIn)) shade('match', from, to);
  if (caretUnit >= 0) shadeCharacter('caret', caretUnit);

  const inkAt = (unit: number) => (unit >= first && unit < last ? INKS[(styles[unit] ?? 0) & INK_BITS] : undefined);
  const tokens: Token[] = [];
  for (let from = row.from, to = from; from < end; from = to) {
    const [ink, shades] = [inkAt(from), bits[from - row.from] ?? 0];
    while (to < end && inkAt(to) === ink && bits[to - row.from] === shades) to++;
    const part = { text: text.slice(from, to), shades: SHADES.filter((_, bit) => shades & (1 << bit)) };
    const token = tokens.at(-1);
    if (token && token.ink === ink) token.parts.push(part);
    else tokens.push({ ink, parts: [part] });
  }
  return tokens;
}
