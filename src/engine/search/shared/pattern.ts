import type { SearchQuery } from './types.ts';

/** The text to search for is empty, or is no regular expression. Across a worker, recognise it by its name. */
class PatternError extends Error {
  override readonly name = 'PatternError';
}

export interface Pattern {
  /** Global, so that a search can start at `lastIndex`. */
  readonly regexp: RegExp;
  /** Text that every match holds, for the kernel to find. It may be empty. */
  readonly needle: string;
  /** Whether holding the needle makes a match, so that the expression need not be run. */
  readonly needleSuffices: boolean;
}

/** Stands for anything that the kernel cannot look for. It is also what a byte that is not UTF-8 decodes to. */
const GAP = '\ufffd';

/** An escape, a class, a quantifier or any one character. */
const REGEXP_TOKEN = /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u\w{4}|x\w{2}|c\w|\d+|.)|\[(?:\\.|[^\]\\])*\]|\{\d+,?\d*\}|./gsu;

/** The characters that every match of an expression has side by side, with gaps for all that is less certain. */
function certainCharacters(source: string, flags: string): string[] {
  const characters: string[] = [];
  let depth = 0;
  for (const [token] of source.matchAll(REGEXP_TOKEN)) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (token === '|' && depth === 0) return [];
    if (/^[*?{]/.test(token)) characters.pop();
    const literal = depth === 0 && /^(?:\\([^\w])|([^\\[(){}^$.*+?]))$/u.exec(token);
    characters.push(literal ? (literal[1] ?? token) : GAP);
  }
  // Without the Unicode flag, odd escapes and braces mean other things. With it, K and ſ are cases of k and s.
  if (!flags.includes('u')) return [];
  return flags.includes('i') ? characters.map((character) => character.replace(/[ks]/i, GAP)) : characters;
}

/** The kernel knows the cases of ASCII letters only. */
function forKernel(character: string, ignoreCase: boolean): string {
  if (/\p{Cs}/u.test(character)) return GAP;
  if (!ignoreCase || character.toLowerCase() === character.toUpperCase()) return character;
  return /[A-Za-z]/.test(character) ? character.toLowerCase() : GAP;
}

/** Prefers Unicode mode, for `\p{L}` and whole emoji, but also takes what only the lenient syntax allows. */
function compileExpression(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    try {
      return new RegExp(source, flags);
    } catch (error) {
      const reason = (error as Error).message.replace(/^.*: /s, '').toLowerCase();
      throw new PatternError(`This is not a regular expression: ${reason}. Mend it, or search for it as plain text.`);
    }
  }
}

export function compilePattern({ text, regex = false, ignoreCase = false }: SearchQuery): Pattern {
  if (text === '') throw new PatternError('Give some text to search for.');
  const flags = ignoreCase ? 'gi' : 'g';
  const regexp = regex ? compileExpression(text, flags) : new RegExp(text.replace(/[$(-+.?[-^{-}]/g, '\\$&'), flags);
  const characters = regex ? certainCharacters(text, regexp.flags) : [...text];
  const runs = characters
    .map((character) => forKernel(character, ignoreCase))
    .join('')
    .split(GAP);
  const needle = runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
  return { regexp, needle, needleSuffices: !regex && runs.length === 1 };
}

/** Where the first match from `from` on starts, or -1. */
export function indexOfMatch(regexp: RegExp, text: string, from = 0): number {
  regexp.lastIndex = from;
  return regexp.exec(text)?.index ?? -1;
}
