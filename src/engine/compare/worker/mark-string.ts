// Finds the words in which two strings differ, and cuts both down to those and what stands around them.
import { withoutSplitPair } from '../../document/strings.ts';
import type { LinePart } from '../shared/types.ts';
import { forEachGap, linkEqual } from './align/link-equal.ts';

/** All are in characters. */
const CONTEXT = 24;
const LONGEST_CHANGE = 160;
/** Less text than this between two changes is mere chance. */
const LEAST_BETWEEN = 4;
/** Where strings differ over more than this, no likeness is looked for in between. */
const MOST_SEARCHED = 200_000;
const MOST_CHANGES = 8;

/** Scripts that leave no spaces go by the character. */
const WORD = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{M}\d]{1,24}|./gsu;

/** A stretch of each string. */
type Change = [oldFrom: number, oldTo: number, newFrom: number, newTo: number];

const isTrailing = (text: string, at: number) => (text.charCodeAt(at) & 0xfc00) === 0xdc00;
const isInWord = (text: string, at: number) => /^[\p{sc=Latin}\d]{2}$/u.test(text.slice(at - 1, at + 1));

/** What is left without the start and the end that they share, widened to whole words where those are short. */
function outerChange(old: string, now: string): Change {
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old.charCodeAt(head) === now.charCodeAt(head)) head++;
  while (tail < shorter - head && old.charCodeAt(old.length - 1 - tail) === now.charCodeAt(now.length - 1 - tail))
    tail++;
  const widened = (count: number, cuts: (text: string, count: number) => boolean) => {
    for (let less = count; less > count - CONTEXT / 2; less--)
      if (less === 0 || !(cuts(old, less) || cuts(now, less))) return less;
    return count;
  };
  head = widened(head, (text, count) => isInWord(text, count) || isTrailing(text, count));
  tail = widened(tail, (text, count) => isInWord(text, text.length - count) || isTrailing(text, text.length - count));
  return [head, old.length - tail, head, now.length - tail];
}

function findChanges(old: string, now: string): Change[] {
  const outer = outerChange(old, now);
  const [from, oldTo, , newTo] = outer;
  if (Math.max(oldTo, newTo) - from > MOST_SEARCHED) return [outer];
  const numbers = new Map<string, number>();
  const wordsOf = (text: string) => {
    const words = text.match(WORD) ?? [];
    const starts = [from];
    for (const word of words) {
      if (!numbers.has(word)) numbers.set(word, numbers.size);
      starts.push((starts.at(-1) as number) + word.length);
    }
    return { items: Int32Array.from(words, (word) => numbers.get(word) as number), starts };
  };
  const [a, b] = [wordsOf(old.slice(from, oldTo)), wordsOf(now.slice(from, newTo))];
  const changes: Change[] = [];
  forEachGap(linkEqual(a.items, b.items, numbers.size), b.items.length, (gap) => {
    const change = [a.starts[gap.oldFrom], a.starts[gap.oldTo], b.starts[gap.newFrom], b.starts[gap.newTo]] as Change;
    const last = changes.at(-1);
    if (!last || (change[0] - last[1] >= LEAST_BETWEEN && changes.length < MOST_CHANGES)) changes.push(change);
    else [last[1], last[3]] = [change[1], change[3]];
  });
  return changes;
}

const escaped = (text: string) => JSON.stringify(text).slice(1, -1);

/** Keeps so much of its start and of its end. */
function cut(text: string, head: number, tail: number): string {
  if (text.length <= head + tail + CONTEXT / 2) return escaped(text);
  const end = text.length - tail;
  return `${escaped(withoutSplitPair(text.slice(0, head)))}…${escaped(text.slice(end + Number(isTrailing(text, end))))}`;
}

function partsOf(text: string, stretches: readonly (readonly [number, number])[], quote: string): LinePart[] {
  const parts: LinePart[] = [];
  let done = 0;
  for (const [from, to] of stretches) {
    const isFirst = parts.length === 0;
    parts.push({
      text: (isFirst ? quote : '') + cut(text.slice(done, from), isFirst ? 0 : CONTEXT, CONTEXT),
      isChanged: false,
    });
    if (to > from) parts.push({ text: cut(text.slice(from, to), LONGEST_CHANGE - CONTEXT, CONTEXT), isChanged: true });
    done = to;
  }
  return [
    ...parts,
    { text: (parts.length > 0 ? '' : quote) + cut(text.slice(done), CONTEXT, 0) + quote, isChanged: false },
  ];
}

/** Each string as JSON text, in parts. The digits of a number go without quotes. */
export function markString(old: string, now: string, quote = '"'): Record<'old' | 'new', LinePart[]> {
  const changes = findChanges(old, now);
  return {
    old: partsOf(
      old,
      changes.map(([from, to]) => [from, to]),
      quote,
    ),
    new: partsOf(
      now,
      changes.map(([, , from, to]) => [from, to]),
      quote,
    ),
  };
}
