import { CharSet, type Range } from './char-set.ts';
import { choice, type Node, one, sequence } from './tree.ts';

const DOTLESS_I = 'ı';
/** No character after these has a case. */
const CASED_STRETCHES: readonly Range[] = [
  [0, 0x2dff],
  [0xa640, 0xabbf],
  [0xfb00, 0xff5a],
  [0x10400, 0x118ff],
  [0x16e40, 0x16eff],
  [0x1e900, 0x1e943],
];

/** Unicode's full case folding, but for which member stands for a family: "ẞ", "ß" and "SS" all give "ss". */
export function fold(char: string): string {
  return char === DOTLESS_I ? char : char.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ');
}

let knownFamilies: Map<string, number[]> | undefined;

/** The characters that share a fold, by that fold. */
function families(): Map<string, number[]> {
  if (knownFamilies) return knownFamilies;
  knownFamilies = new Map();
  for (const [first, last] of CASED_STRETCHES) {
    const text = Array.from({ length: last - first + 1 }, (_, at) => String.fromCodePoint(first + at)).join('');
    for (const char of text.match(/\p{Changes_When_Casemapped}/gu) ?? []) {
      const folded = fold(char);
      knownFamilies.set(folded, [...(knownFamilies.get(folded) ?? []), char.codePointAt(0) as number]);
    }
  }
  return knownFamilies;
}

function anyCaseOf(char: string): Node {
  return one(CharSet.of(...(families().get(fold(char)) ?? [char.codePointAt(0) as number])));
}

const spelledOut = (chars: Iterable<string>): Node => sequence([...chars].map(anyCaseOf));
const isSeveral = (text: string): boolean => [...text].length > 1;

/** Matches the text in any case. Unless its length must stay the same, "ss" also matches "ß", and "ß" "ss". */
export function foldText(chars: readonly string[], keepsLength: boolean): Node[] {
  if (keepsLength) return chars.map(anyCaseOf);
  const folds = chars.map(fold);
  const parts: Node[] = [];
  for (let at = 0; at < chars.length; ) {
    const ligature = (length: number) =>
      at + length <= chars.length ? families().get(folds.slice(at, at + length).join('')) : undefined;
    const length = [3, 2].find(ligature) ?? 1;
    const own = chars.slice(at, at + length);
    const ways = [spelledOut(own)];
    if (isSeveral(folds[at] as string))
      ways.push(sequence([spelledOut(folds[at] as string), spelledOut(own.slice(1))]));
    for (let joined = 2; joined <= length; joined++) {
      const codes = ligature(joined);
      if (codes) ways.push(sequence([one(CharSet.of(...codes)), spelledOut(own.slice(joined))]));
    }
    parts.push(...(ways.length > 1 ? [choice(ways)] : own.map(anyCaseOf)));
    at += length;
  }
  return parts;
}

/**
 * Matches a class in any case, and what its members fold to: `[ß]` matches "ss". Under `*` or `+`, folds that the
 * class can spell by itself are left out, as they would only give `[\w]+` many ways to match the same text.
 */
export function foldSet(set: CharSet, isLooped: boolean): Node {
  const ranges = [...set.ranges];
  const longer: string[] = [];
  for (const [folded, codes] of families()) {
    if (!codes.some((code) => set.lists(code))) continue;
    for (const code of codes) if (!set.lists(code)) ranges.push([code, code]);
    if (!set.negated && isSeveral(folded)) longer.push(folded);
  }
  const closed = new CharSet(ranges, set.properties, set.negated);
  const canSpell = (folded: string) => [...folded].every((char) => closed.has(char.codePointAt(0) as number));
  const needed = longer.filter((folded) => !(isLooped && canSpell(folded)));
  return needed.length > 0 ? choice([one(closed), ...needed.map(spelledOut)]) : one(closed);
}
