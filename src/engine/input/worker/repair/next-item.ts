// Finds where an array or an object goes on after a bad record, by its layout: each record starts a line, at one indentation.
import { COMMA } from '../../../../kernel/assembly/scan/bytes.ts';
import { OBJECT } from '../../../../kernel/assembly/scan/codes.ts';
import type { ByteWindow } from '../../../source/byte-window.ts';
import type { Span } from '../../../source/source.ts';
import type { Frame } from '../../shared/repair-types.ts';
import { type Line, lineAt } from './lines.ts';

export interface NextItem {
  /** They leave one comma between the records on either side. */
  readonly blanks: readonly Span[];
  /** The next record, or the container's closing bracket, is the first thing on it. */
  readonly line: Line;
  /** The end of the bad record's line, if the record went on from there to swallow others. */
  readonly cutAt?: number;
}

const CLOSERS: Record<string, string | undefined> = { '{': '}', '[': ']' };

/** Undefined where the array may have ended unseen, as its records must not be mixed with those of another. */
async function nextLineOfArray(window: ByteWindow, from: Line, sample: Line): Promise<Line | undefined> {
  const closer = CLOSERS[sample.first];
  for (let line = from; line.end < window.source.size; ) {
    line = await lineAt(window, line.end + 1);
    const { first, last, indent } = line;
    if (first === '' || indent > sample.indent) continue;
    if (indent === sample.indent && first === closer && !(first === ']' && indent === 0)) continue;
    if (first === ']') return line;
    if (indent === sample.indent && (closer ? first === sample.first : first !== '}' && last !== '[')) return line;
    if (first === '}' || first === '"' || last === '[' || last === '{') return undefined;
  }
  return undefined;
}

async function nextLineOfObject(window: ByteWindow, from: Line, sample: Line): Promise<Line | undefined> {
  for (let line = from; line.end < window.source.size; ) {
    line = await lineAt(window, line.end + 1);
    const { first, indent } = line;
    if (first === '' || indent > sample.indent) continue;
    if (indent === sample.indent && first === '"') return line;
    const endsMember = indent === sample.indent && indent > 0;
    if (first === '}' && !endsMember) return line;
    if (!endsMember && '"[]{'.includes(first)) return undefined;
  }
  return undefined;
}

/** With no indentation, the lines of a record that has several look like records themselves. */
async function showsLayout(window: ByteWindow, sample: Line, { hasOneLineChild }: Frame, haltedAt: number) {
  const isOneLine = sample.last !== '{' && sample.last !== '[' && haltedAt <= sample.end;
  return hasOneLineChild || isOneLine || (await lineAt(window, sample.end + 1)).indent > sample.indent;
}

/**
 * `isInItem` says that the damage is inside the latest child, rather than after it. Such a child may have been
 * cut short and have swallowed others, so the search starts with it, unless that would read again what is before `floor`.
 */
export async function findNextItem(
  window: ByteWindow,
  holder: Frame,
  { haltedAt, isInItem, floor }: { haltedAt: number; isInItem: boolean; floor: number },
): Promise<NextItem | undefined> {
  const { settled, count, childLineStart } = holder;
  if (settled === undefined || childLineStart === undefined) return undefined;
  const sample = await lineAt(window, childLineStart);
  if (!(await showsLayout(window, sample, holder, haltedAt))) return undefined;
  const from = isInItem && sample.end >= floor ? sample : await lineAt(window, haltedAt);
  const next = await (holder.kind === OBJECT ? nextLineOfObject : nextLineOfArray)(window, from, sample);
  if (!next) return undefined;

  const start = next.textStart;
  const cutAt = start <= haltedAt ? from.end : undefined;
  if (count === 0 || next.first.charCodeAt(0) === holder.kind)
    return { blanks: [{ start: settled, end: start }], line: next, cutAt };
  // Any comma will do, as the rest is blanked.
  const comma = await window.search(settled, start, (part) => part.indexOf(COMMA));
  if (comma === start) return undefined;
  return {
    blanks: [
      { start: settled, end: comma },
      { start: comma + 1, end: start },
    ],
    line: next,
    cutAt,
  };
}
