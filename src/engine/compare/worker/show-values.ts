// The values of a change, cut to a line for a person to read.
import { readable } from '../../../common/visible-text.ts';
import { kindStartingWith } from '../../document/node.ts';
import { decodeHead, decodeText, unescapeString, withoutSplitEscape } from '../../document/strings.ts';
import { PREVIEW_BYTES, preview } from '../../tree/worker/preview.ts';
import type { LinePart } from '../shared/types.ts';
import { compact } from './load-steps.ts';
import { markString } from './mark-string.ts';

type Value = Uint8Array | undefined;

/** A line of the command's text shows so much of a value. */
const TEXT_BYTES = 1000;
/** Two strings or numbers that are longer are cut down to where they differ. */
const WHOLE_BYTES = 200;
/** The eye finds no changed digit in a number of this length. */
const LONG_NUMBER_BYTES = 13;

const kindOf = (value: Uint8Array) => kindStartingWith(String.fromCharCode(value[0] ?? 0));

function markTexts(old: Value, now: Value, leastBytes: number) {
  if (!old || !now || kindOf(old) !== kindOf(now) || Math.max(old.length, now.length) < leastBytes) return undefined;
  if (kindOf(old) === 'string') return markString(unescapeString(decodeText(old)), unescapeString(decodeText(now)));
  const isLongNumber = kindOf(old) === 'number' && old.length >= LONG_NUMBER_BYTES;
  return isLongNumber ? markString(decodeText(old), decodeText(now), '') : undefined;
}

export function partsOfValues(old: Value, now: Value): Record<'old' | 'new', LinePart[] | undefined> {
  const whole = (value: Value) =>
    value && [{ text: preview(value.subarray(0, PREVIEW_BYTES), value.length > PREVIEW_BYTES), isChanged: true }];
  return markTexts(old, now, 0) ?? { old: whole(old), new: whole(now) };
}

function lineOf(value: Uint8Array): string {
  const head = compact(value.subarray(0, 16 * TEXT_BYTES));
  const isWhole = head.length <= TEXT_BYTES && value.length <= 16 * TEXT_BYTES;
  return isWhole ? decodeText(head) : `${withoutSplitEscape(decodeHead(head.subarray(0, TEXT_BYTES)))}…`;
}

export function textOfValues(old: Value, now: Value): Record<'old' | 'new', string | undefined> {
  const marked = markTexts(old, now, WHOLE_BYTES);
  const join = (parts: readonly LinePart[]) => readable(parts.map(({ text }) => text).join(''));
  if (marked) return { old: join(marked.old), new: join(marked.new) };
  return { old: old && readable(lineOf(old)), new: now && readable(lineOf(now)) };
}
