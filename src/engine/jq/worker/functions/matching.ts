// jq's functions of regular expressions.

import { codePointCounter } from '../../shared/code-points.ts';
import { compileRegex, type Match, type Regex, type Stretch } from '../regex/regex.ts';
import { Dictionary } from '../values/dictionary.ts';
import { fail } from '../values/jq-error.ts';
import { Keys } from '../values/keys.ts';
import { failOn } from '../values/to-json.ts';
import { arrayOf, isArray, objectOf, typeOf, type Value } from '../values/value.ts';
import { childrenOf, index } from './indexing.ts';
import type { Natives } from './native.ts';
import { add } from './operators.ts';

const MATCH_KEYS = new Keys(['offset', 'length', 'string', 'captures']);
const CAPTURE_KEYS = new Keys(['offset', 'length', 'string', 'name']);
/** jq has another order for a group that took nothing. */
const EMPTY_CAPTURE_KEYS = new Keys(['offset', 'string', 'length', 'name']);

const subjectOf = (text: Value) =>
  typeof text === 'string' ? text : failOn(text, 'cannot be matched, as it is not a string');

function regexOf(pattern: Value, flags: Value): Regex {
  if (typeof pattern !== 'string') failOn(pattern, 'is not a string');
  if (typeof flags !== 'string' && flags !== null) failOn(flags, 'is not a string');
  return compileRegex(pattern, flags ?? '');
}

function test(input: Value, pattern: Value, flags: Value): boolean {
  const text = subjectOf(input);
  return regexOf(pattern, flags).test(text);
}

function matches(input: Value, pattern: Value, flags: Value): Value {
  const text = subjectOf(input);
  const regex = regexOf(pattern, flags);
  const count = codePointCounter(text);
  const describe = (keys: Keys, { start, end }: Stretch, last: Value) =>
    Dictionary.of(keys, [count(start), count(end) - count(start), text.slice(start, end), last]);
  const capture = (match: Match) => (taken: Stretch | undefined, at: number) => {
    // jq takes every group of an empty match to be that match.
    const group = taken && match.start === match.end ? match : taken;
    const name = regex.names[at] ?? null;
    if (group && group.end > group.start) return describe(CAPTURE_KEYS, group, name);
    return Dictionary.of<Value>(EMPTY_CAPTURE_KEYS, [group ? count(group.start) : -1, group ? '' : null, 0, name]);
  };
  return arrayOf(
    regex.matches(text).map((match) => describe(MATCH_KEYS, match, arrayOf(match.groups.map(capture(match))))),
  );
}

function namedGroups(text: string, { names }: Regex, { groups }: Match): Value {
  const textOf = (group: Stretch | undefined) => (group ? text.slice(group.start, group.end) : null);
  return objectOf(names.flatMap((name, at) => (name === null ? [] : [[name, textOf(groups[at])] as const])));
}

/** `sub`. There is one result for each of the values that `replace` gives for a match. */
export function substitute(input: Value, pattern: Value, flags: Value, replace: (groups: Value) => Value[]): Value[] {
  const text = subjectOf(input);
  const regex = regexOf(pattern, flags);
  const results: Value[] = [];
  let copied = 0;
  for (const match of regex.matches(text)) {
    const gap = text.slice(copied, match.start);
    for (const [at, insert] of replace(namedGroups(text, regex, match)).entries()) {
      results[at] = add(results[at] ?? null, add(gap, insert));
    }
    copied = match.end;
  }
  return results.length === 0 ? [text] : results.map((result) => add(result, text.slice(copied)));
}

export const MATCHING_FUNCTIONS: Natives = {
  'test/2': test,
  'test/1': (text, how) => {
    if (typeof how === 'string') return test(text, how, null);
    if (!isArray(how) || how.length === 0) fail(`${typeOf(how)} not a string or array`);
    return test(text, index(how, 0), index(how, 1));
  },
  '_matches/2': matches,
  '_captured/0': (match) =>
    objectOf(
      childrenOf(index(match, 'captures')).flatMap((group) => {
        const name = index(group, 'name');
        return typeof name === 'string' ? [[name, index(group, 'string')] as const] : [];
      }),
    ),
};
