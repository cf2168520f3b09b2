import { fail } from '../jq-error.ts';

export interface Stretch {
  readonly start: number;
  readonly end: number;
}
export interface Match extends Stretch {
  readonly groups: readonly (Stretch | undefined)[];
}
export interface Regex {
  readonly names: readonly (string | null)[];
  test(text: string): boolean;
  matches(text: string): Match[];
}

export function compileRegex(pattern: string, flags: string): Regex {
  if (/[^gixnslpm]/.test(flags)) fail(`${flags} is not a valid modifier string`);
  const native = new RegExp(pattern, flags.includes('i') ? 'dgiu' : 'dgu');
  return {
    names: [...pattern.matchAll(/(?<!\\)\((?:\?<(\w+)>|(?!\?))/g)].map((group) => group[1] ?? null),
    test: (text) => text.search(native) >= 0,
    matches: (text) =>
      [...text.matchAll(native)].slice(0, flags.includes('g') ? undefined : 1).map((found) => ({
        start: found.index,
        end: found.index + found[0].length,
        groups: (found.indices ?? []).slice(1).map((pair) => pair && { start: pair[0], end: pair[1] }),
      })),
  };
}
