// How a document uses white space, so that new text can do the same.
import type { JsonDocument, ReadOptions } from '../document/json-document.ts';
import type { NodeKind } from '../document/node.ts';
import type { Spacing } from '../tree/worker/reformat.ts';
import type { EditedDocument } from './edited-document.ts';
import { readWritten } from './gaps.ts';
import type { Member } from './locate-members.ts';

/** What holds throughout a document, going by its start. */
export interface Style extends Omit<Spacing, 'newLine'> {
  readonly lineEnd: string;
  /** Whether any container has its children on lines of their own, further in. */
  readonly isIndented: boolean;
}

/** How one member stands. */
export interface Stance {
  /** That of the line that it starts in. */
  readonly indent: string;
  readonly startsLine: boolean;
  /** Whether its value takes several lines. Undefined if it has no children to tell by. */
  readonly isTall?: boolean;
  readonly isObject?: boolean;
}

const SAMPLE_BYTES = 2 ** 14;
const LOOK_BACK_BYTES = 2 ** 12;
const LOOK_AHEAD_BYTES = 2 ** 10;

const styles = new WeakMap<JsonDocument, Style>();

export async function styleOf({ original }: EditedDocument, options?: ReadOptions): Promise<Style> {
  const known = styles.get(original);
  if (known) return known;
  const { text } = await original.text(original.root, { ...options, maxBytes: SAMPLE_BYTES });
  const shape = text
    .replace(/"(?:[^"\\]|\\.)*"?/g, '""')
    .replaceAll('\r', '')
    .replace(/^[ \t]*\n/gm, '');
  const [, outer = '', inner = ''] = /^([ \t]*)(?:\S.*)?[[{][ \t]*\n([ \t]*)[^\s\]}]/m.exec(shape) ?? [];
  const isIndented = inner.length > outer.length;
  const afterColon = /:( ?)/.exec(shape)?.[1];
  const afterComma = /,( ?)\S/.exec(shape)?.[1] ?? afterColon ?? (isIndented ? ' ' : '');
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const level = isIndented ? inner.slice(outer.length) : '  ';
  const style = { lineEnd, level, isIndented, afterColon: afterColon ?? afterComma, afterComma };
  styles.set(original, style);
  return style;
}

export async function readStances(document: EditedDocument, members: readonly Member[], options?: ReadOptions) {
  const spans = members.flatMap(({ keyStart, start, end }) => [
    { start: keyStart - LOOK_BACK_BYTES, end: keyStart },
    { start, end: Math.min(end, start + LOOK_AHEAD_BYTES) },
  ]);
  const texts = await readWritten(document, spans, options);
  return members.map(({ keyStart }, at): Stance => {
    const [before = '', value = ''] = texts.slice(2 * at, 2 * at + 2);
    const lineStart = before.lastIndexOf('\n') + 1;
    const line = lineStart > 0 || keyStart <= LOOK_BACK_BYTES ? before.slice(lineStart) : undefined;
    const indent = /^[ \t]*/.exec(line ?? '')?.[0] ?? '';
    const hasChildren = /^[[{]\s*(?:[^\s\]}]|$)/.test(value);
    return {
      indent,
      startsLine: lineStart > 0 && indent === line,
      isObject: value.startsWith('{'),
      isTall: hasChildren ? value.includes('\n') : undefined,
    };
  });
}

/** For a value in the place of a member, or beside it. Without a `parent`, the member is the root. */
export function spacingLike(style: Style, { indent, startsLine, isTall }: Stance, parent?: NodeKind): Spacing {
  const takesLines = isTall ?? (style.isIndented && (parent === undefined || (startsLine && parent !== 'stream')));
  return { ...style, newLine: takesLines ? style.lineEnd + indent : '' };
}
