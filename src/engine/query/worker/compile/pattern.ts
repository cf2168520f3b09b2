import { UNSURE } from '../../../../kernel/assembly/query/codes.ts';
import type { Matcher } from '../../../../kernel/query-kernel.ts';

/** The pieces that mean the same to JavaScript as to jq's Oniguruma, once `.` and `$` are respelled. */
const PIECE = new RegExp(
  [
    String.raw`\\[dDwWsSbBnt.\\^$|?*+()[\]{}/]`,
    String.raw`\[\^?(?!\^?\])(?:[^\\[\]&]|\\[dwsnt.\\[\]-])+\]`,
    String.raw`\((?:\?:|(?![?*]))`,
    String.raw`\{\d{1,3}(?:,\d{0,3})?\}`,
    String.raw`[^\\[\](){}]|\)`,
  ].join('|'),
  'guy',
);
const RESPELLED = new Map([
  ['.', '[^\\n]'],
  ['$', '(?=\\n?$)'],
]);

const NOT_ASCII = /[^\0-\x7f]/;
/** Letters such as ß, whose other case is several letters to Oniguruma, and the marks that such cases are made with. */
const FOLDS_TO_SEVERAL = /[ßİŉǰΐΰևʼʾ\u1e96-\u1e9e\u1f50-\u1fff\ufb00-\ufb17]|\p{M}/u;

/** A stand-in for jq's `test`, or undefined if the two might disagree about the pattern. */
export function matcherFor(pattern: string, flags: string): Matcher | undefined {
  const pieces = pattern.match(PIECE) ?? [];
  const ignoresCase = flags === 'i';
  if (pieces.join('') !== pattern || (flags !== '' && !ignoresCase)) return undefined;
  if (ignoresCase && FOLDS_TO_SEVERAL.test(pattern)) return undefined;

  let expression: RegExp;
  try {
    expression = new RegExp(pieces.map((piece) => RESPELLED.get(piece) ?? piece).join(''), `u${flags}`);
  } catch {
    return undefined;
  }
  // To Oniguruma, \w and its like cover all of Unicode.
  const needsAscii = /\\[dwsb]/i.test(pattern) || (ignoresCase && pattern.includes('['));
  const doubtful = needsAscii ? NOT_ASCII : ignoresCase ? FOLDS_TO_SEVERAL : undefined;
  return (text) => (doubtful?.test(text) ? UNSURE : Number(expression.test(text)));
}
