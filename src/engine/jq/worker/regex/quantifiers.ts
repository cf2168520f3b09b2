import type { Reader } from './reader.ts';
import { regexFailure } from './regex-failure.ts';
import type { Node, Repeat } from './tree.ts';

const MOST_REPEATS = 100_000;

/** `{,2}` and `{ 1}` are plain text. */
export const QUANTIFIER = /(?:([?*+])|\{(\d+)(,?)(\d*)\})([?+]?)/y;

export interface Quantifier {
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  readonly possessive: boolean;
}

export function readQuantifier(reader: Reader): Quantifier | undefined {
  const found = reader.read(QUANTIFIER);
  if (!found) return undefined;
  const [, sign, least, comma, most, manner] = found;
  const how = { lazy: manner === '?', possessive: manner === '+' };
  if (sign) return { min: sign === '+' ? 1 : 0, max: sign === '?' ? 1 : Infinity, ...how };
  const min = Number(least);
  if (Math.max(min, Number(most)) > MOST_REPEATS) regexFailure('too big number for repeat range');
  const max = comma ? Number(most || Infinity) : min;
  if (max < min) regexFailure('upper is smaller than lower in repeat range');
  return { min, max, ...how };
}

function isRepeatable(node: Node): boolean {
  if (node.is === 'choice') return node.parts.every(isRepeatable);
  return node.is !== 'anchor' && node.is !== 'look' && node.is !== 'keep' && node.is !== 'fail';
}

const isSign = ({ min, max }: Repeat): boolean => (max === Infinity ? min <= 1 : min === 0 && max === 1);

/** Oniguruma reads `(?:a+)+` as `a+`, and so does not give up on it. */
function merged(outer: Repeat): Repeat {
  const inner = outer.body;
  if (inner.is !== 'repeat' || !isSign(inner)) return outer;
  if (!isSign(outer)) {
    const takesAll = inner.max === Infinity && !inner.lazy && !outer.lazy && outer.max > 1 && outer.max < Infinity;
    return takesAll ? { ...outer, max: Math.max(outer.min, 1) } : outer;
  }
  if (inner.lazy !== outer.lazy) return outer;
  return { ...inner, min: inner.min * outer.min, max: inner.max * outer.max };
}

export function quantify(body: Node, { min, max, lazy, possessive }: Quantifier): Node {
  if (!isRepeatable(body)) regexFailure('target of repeat operator is invalid');
  const repeat = min === 1 && max === 1 ? body : merged({ is: 'repeat', body, min, max, lazy });
  return possessive ? { is: 'atomic', body: repeat } : repeat;
}
