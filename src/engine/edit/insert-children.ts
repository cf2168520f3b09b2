import type { ReadOptions } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import type { Span } from '../source/source.ts';
import type { Spacing } from '../tree/worker/reformat.ts';
import type { Content, Splice } from './change.ts';
import { refuseDamage } from './cut-children.ts';
import type { EditedDocument } from './edited-document.ts';
import type { Gap } from './gaps.ts';
import { type Stance, type Style, spacingLike } from './style.ts';

export interface NewMember {
  /** In an object, unless the value is a stretch that starts with its key. */
  readonly key?: string;
  /** Valid JSON to lay out; bytes to take as they are; or a stretch that moves here, and is cut from its old place. */
  readonly value: string | Uint8Array | Span;
}

/** How new children are set out in a container. */
export interface Setting {
  readonly style: Style;
  readonly spacing: Spacing;
  readonly separator: string;
  /** What starts a child's line, if children have lines of their own. */
  readonly newLine: string;
}

const LINE_COMMENT = /^[ \t]*,?[ \t]*\/\/[^\r\n]*/;

/** `stance` is that of a neighbour, or of the container itself if it is empty. */
export function settingIn({ notices }: EditedDocument, parent: JsonNode, style: Style, stance: Stance): Setting {
  if (parent.kind === 'stream') {
    const separator = style.lineEnd + (notices.some(({ kind }) => kind === 'record-separator') ? '\x1e' : '');
    return { style, spacing: spacingLike(style, stance, 'stream'), separator, newLine: '' };
  }
  // Among the fields of a record, a short list says nothing of the others.
  const isTall = parent.kind === 'object' && !stance.isObject ? undefined : stance.isTall;
  const startsLine = style.isIndented && (stance.startsLine || parent.start === 0);
  const child = parent.childCount > 0 ? { ...stance, isTall } : { indent: stance.indent + style.level, startsLine };
  const newLine = child.startsLine ? style.lineEnd + child.indent : '';
  return {
    style,
    spacing: spacingLike(style, child, parent.kind),
    separator: `,${newLine || style.afterComma}`,
    newLine,
  };
}

/** Members with separators between them. */
export async function writeMembers(
  { engine }: EditedDocument,
  members: readonly NewMember[],
  { style, spacing, separator }: Setting,
  { signal }: ReadOptions = {},
): Promise<Content[]> {
  const values = members.flatMap(({ value }) => (typeof value === 'string' ? { json: value, spacing } : []));
  const texts =
    values.length > 0 ? await engine.call('layOutValues', values, { signal, priority: 'user-blocking' }) : [];
  let next = 0;
  return members.flatMap(({ key, value }, at) => [
    ...(at > 0 ? [separator] : []),
    ...(key === undefined ? [] : [`${JSON.stringify(key)}:${style.afterColon}`]),
    typeof value === 'string' ? (texts[next++] ?? '') : value,
  ]);
}

const at = (offset: number, content: Content[]): Splice => ({ start: offset, end: offset, content });

export function insertFirst(start: number, text: Content[], { separator }: Setting): Splice[] {
  return [at(start, [...text, separator])];
}

/** After the child that the gap follows. A comment on that child's line stays with it, if `keepsComment`. */
export function insertAfter(
  gap: Gap,
  text: Content[],
  setting: Setting,
  isLast: boolean,
  keepsComment: boolean,
): Splice[] {
  const { separator, newLine } = setting;
  const lineEnd = gap.start + ((keepsComment && newLine && LINE_COMMENT.exec(gap.text)?.[0].length) || 0);
  const hasComma = gap.comma !== undefined && gap.comma < lineEnd;
  if (lineEnd === gap.start || (!isLast && !hasComma)) return [at(gap.start, [separator, ...text])];
  if (!isLast) return [at(lineEnd, [newLine, ...text, ','])];
  // A trailing comma reads as a space, so it is written anew.
  const comma = { start: gap.start, end: hasComma ? (gap.comma ?? 0) + 1 : gap.start, content: [','] };
  return [comma, at(lineEnd, [newLine, ...text])];
}

/** `gap` is all that the container holds. */
export function insertInEmpty(gap: Gap, text: Content[], { style, newLine }: Setting, isStream: boolean): Splice[] {
  if (isStream) {
    const opening = gap.remark !== undefined && !gap.text.endsWith('\n') ? style.lineEnd : '';
    return [at(gap.end, [opening, ...text, style.lineEnd])];
  }
  refuseDamage(gap);
  if (gap.remark !== undefined) return [at(gap.start, [newLine, ...text])];
  return [{ start: gap.start, end: gap.end, content: [newLine, ...text, newLine.slice(0, -style.level.length)] }];
}
