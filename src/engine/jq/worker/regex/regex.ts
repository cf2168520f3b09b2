// jq's regular expressions. A native RegExp runs those that mean the same in JavaScript, on texts too short for them
// to run away. A backtracker that counts its steps runs the rest.
import { fail } from '../jq-error.ts';
import { CountingSearcher } from './counting-searcher.ts';
import { matchesInside } from './inside-character.ts';
import { NativeSearcher } from './native-searcher.ts';
import { hasNativeForm, usesUnicodeTables } from './native-source.ts';
import { parse } from './parse.ts';
import { assemble } from './program.ts';
import { checkRecursion } from './recursion.ts';
import { after, type Match, type Searcher } from './searcher.ts';
import type { Pattern } from './tree.ts';

export type { Match, Stretch } from './searcher.ts';

export interface Regex {
  /** One for each capture group. */
  readonly names: readonly (string | null)[];
  test(text: string): boolean;
  /** The first match, or all of them with the flag `g`. */
  matches(text: string): Match[];
}

const MOST_CACHED = 256;
/** Engines refuse a RegExp that is too large, and only when it is first run. */
const LONGEST_NATIVE_PROGRAM = 5000;
const NOT_ASCII = /[\x80-\uffff]/;

class CompiledRegex implements Regex {
  readonly names: readonly (string | null)[];
  private readonly pattern: Pattern;
  private readonly isGlobal: boolean;
  private readonly counting: Searcher;
  private readonly canBeNative: boolean;
  private readonly prefersAscii: boolean;
  private ascii: NativeSearcher | undefined;
  private unicode: NativeSearcher | undefined;

  constructor(source: string, flags: string) {
    if (/[^gixnslpm]/.test(flags)) fail(`${flags} is not a valid modifier string`);
    const has = (flag: string) => flags.includes(flag);
    // jq's `m` lets a dot match a newline, and its `s` asks for what is already so.
    const pattern = parse(source, { i: has('i'), x: has('x'), s: has('m') || has('p'), m: false });
    checkRecursion(pattern);
    const program = assemble(pattern);
    this.names = pattern.names;
    this.pattern = pattern;
    this.isGlobal = has('g');
    this.counting = new CountingSearcher(pattern, program, { notEmpty: has('n'), longest: has('l') });
    this.canBeNative =
      !has('n') && !has('l') && program.code.length <= LONGEST_NATIVE_PROGRAM && hasNativeForm(pattern.root);
    this.prefersAscii = usesUnicodeTables(pattern.root);
  }

  test(text: string): boolean {
    return this.searcherFor(text).test(text);
  }

  matches(text: string): Match[] {
    const searcher = this.searcherFor(text);
    if (!this.isGlobal) {
      const match = searcher.search(text, 0);
      return match ? [match] : [];
    }
    const matches: Match[] = [];
    for (let from = 0; from <= text.length; ) {
      const match = searcher.search(text, from);
      if (!match) break;
      matches.push(match);
      const { start, end } = match;
      const hasAdvanced = end > Math.max(start, from);
      if (!hasAdvanced && text.charCodeAt(end) > 127) matches.push(...matchesInside(text, end, this.counting));
      from = hasAdvanced ? end : after(text, end);
    }
    return matches;
  }

  private searcherFor(text: string): Searcher {
    if (!this.canBeNative) return this.counting;
    const native = this.nativeFor(text);
    return text.length <= native.safeLength ? native : this.counting;
  }

  private nativeFor(text: string): NativeSearcher {
    if (this.prefersAscii && !NOT_ASCII.test(text)) {
      this.ascii ??= new NativeSearcher(this.pattern, true);
      return this.ascii;
    }
    this.unicode ??= new NativeSearcher(this.pattern, false);
    return this.unicode;
  }
}

/** By flags and then by pattern, so that a call for each record builds no key. */
const cache = new Map<string, Map<string, Regex>>();
let cachedCount = 0;

export function compileRegex(pattern: string, flags: string): Regex {
  const cached = cache.get(flags)?.get(pattern);
  if (cached) return cached;
  const regex = new CompiledRegex(pattern, flags);
  if (++cachedCount > MOST_CACHED) {
    cache.clear();
    cachedCount = 1;
  }
  cache.set(flags, (cache.get(flags) ?? new Map<string, Regex>()).set(pattern, regex));
  return regex;
}
