import fc from 'fast-check';
import { loadJq } from 'jq-wasm';
import { describe, expect, it } from 'vitest';
import { parse } from './parse.ts';
import { compileRegex } from './regex.ts';
import { safeLength } from './safe-length.ts';
import { outcome, PROGRAM, REFERRING, SCRAMBLED, WELL_FORMED } from './testing/cases.ts';

const jq = await loadJq();
const patterns = (strings) => strings.raw[0].trim().split(/\s+/);

function jqOutcomes(cases) {
  const lines = jq.raw(JSON.stringify(cases), PROGRAM, ['-c']).stdout.trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

function expectAsJq(cases, view = (result) => result) {
  const expected = jqOutcomes(cases);
  for (const [index, each] of cases.entries())
    expect(view(outcome(each)), JSON.stringify(each)).toEqual(view(expected[index]));
}

/** With `g`, jq can start a match inside a character and give broken text. */
const sample = (arbitrary) =>
  fc
    .sample(arbitrary, { seed: 1, numRuns: 1500 })
    .map(([pattern, text, flags]) => [pattern, text, /[^\n -~]/.test(text) ? flags.replace('g', '') : flags]);

describe('agrees with jq on', () => {
  it('random patterns', () => expectAsJq(sample(WELL_FORMED)));
  it('random patterns that refer to a group', () => expectAsJq(sample(REFERRING)));
  it('which scraps of syntax are patterns', () =>
    expectAsJq(sample(SCRAMBLED), (result) => (typeof result === 'string' ? 'refused' : result)));

  it('the corners of the syntax', () => {
    const corners = patterns`
      a{,2} a{2}? a{2}+ a** { a(?i)b|c (?m)^. (?m).$ (?s). \h \v \u0041 \x41 \xc3\xa9 \x{e9} \o{101} \101 \11 \cI \pL
      [a&&b] [[a]] []a] [\w-a] [a-c-e] [+--] [[:alpha]] [[:punct:]] \p{Punct} \p{^L} \p{greek} \p{uppercaseletter}
      \p{InBasicLatin} \w [\w] \p{Word} [\x00-\xff] [\x80-\x{100}] (?<n>a)|(?<n>b)\k<n> (?'n'a)\k<-1> (?<n>a|b)(?&n)
      \((?:[^()]|\g<0>)*\) (a)?(?(1)b|c) (?(a)b|c) (*FAIL)|a a(?#x)+ \Qa.\E+ (?<=a+)b (?<!\s*)b \R \X \y. \Ga a\Kb
      (?:(a)|b)+ (a)|\1b (a\1?)+ (a){0}\g<1>`;
    const text = 'aaab(a(b)) Ac{,2}\t&-]hv$a..\r\né²α😀e\u0301\n';
    expectAsJq(corners.flatMap((pattern) => ['g', 'gi'].map((flags) => [pattern, text, flags])));
  });

  it('the words for a bad pattern', () => {
    const bad = patterns`
      ( ) [ [] [z-a] [a-\w] [[:foo:]] * ^* a{2,1} a{100001} \1 \k<x> \g<2> \xe9 \x80 \c \p{foo} \p{L (? (?z) (?P<n>a)
      (?<1a>a) (?<>a) (?<a (?#a (?R) (*a) (?<=a|bc) (?<=a$) (?<!(a)) (a\g<1>) (a|\g<1>) (?<n>a)(?<n>b)\g<n>`;
    expectAsJq([...bad.map((pattern) => [pattern, 'a', '']), ['a\\', 'a', ''], ['a', 'a', 'gq']]);
  });

  it('case folding', () => {
    const words = 'ss SS ß ẞ ſ s K k \u212a fi ﬁ ffi ﬃ i I İ ı σ ς Σ ǆ ǅ 𐐀 𐐨'.split(' ');
    expectAsJq(words.flatMap((a) => words.flatMap((b) => [`^${a}$`, `^[${a}]$`].map((pattern) => [pattern, b, 'i']))));
  });

  it('empty matches inside characters', () => {
    expectAsJq(['', 'a*', '(b)?', '\\s*'].map((pattern) => [pattern, 'aé中😀b', 'g']));
  });
});

describe('backtracking', () => {
  const many = 'a'.repeat(40);

  it('gives up where jq does', () => {
    expect(outcome(['^(a+)+$', `${many}b`, ''])).toBe('Regex failure: retry-limit-in-match over');
  });

  it('answers where jq sees a short cut', () => {
    expectAsJq([
      ['^(?:a+)+$', `${many}b`, ''],
      ['(a*)*c', many, ''],
    ]);
  });

  const limit = (pattern) => safeLength(parse(pattern, {}).root, true);

  it.each(patterns`^(a+)+$ (a|a)*$ (a|aa)+$ ^(\w+\s?)*$ (?=(a+)+$) (?:a?a)+$ (.*,){12}x`)(
    'keeps %s from the native engine',
    (pattern) => {
      expect(limit(pattern)).toBeLessThan(24);
    },
  );

  it.each(patterns`^\w+@\w+\.\w+$ ^[a-z]+(-[a-z]+)*$ "(?:[^"\\]|\\.)*" foo.*bar`)('trusts it with %s', (pattern) => {
    expect(limit(pattern)).toBeGreaterThan(1000);
  });

  it('matches a text too long for the native engine', () => {
    const text = 'ab'.repeat(200_000);
    expect(compileRegex('^(?:a|(b))*$', '').matches(text)).toEqual([
      { start: 0, end: 400_000, groups: [{ start: 399_999, end: 400_000 }] },
    ]);
  });
});

it.each(patterns`(?~ab) (*SKIP) \p{InOgham} (?<n>a)\k<n+0>`)('says that it cannot run %s', (pattern) => {
  expect(outcome([pattern, 'a', ''])).toMatch(/^Regex failure: Lode does not support /);
});

it('refuses nesting that would overflow the stack', () => {
  expect(outcome(['('.repeat(5000), '', ''])).toBe('Regex failure: parse depth limit over');
});

it('keeps recent patterns, and not all', () => {
  const first = compileRegex('kept', '');
  expect(compileRegex('kept', '')).toBe(first);
  for (let n = 0; n < 300; n++) compileRegex(`other${n}`, '');
  expect(compileRegex('kept', '')).not.toBe(first);
});
