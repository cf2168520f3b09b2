import fc from 'fast-check';
import { JqError } from '../../jq-error.ts';
import { compileRegex } from '../regex.ts';

/** Turns a list of [pattern, text, flags] into one line each, of the shape that `outcome` gives. */
export const PROGRAM = `.[] as [$pattern, $text, $flags] | $text
  | try [test($pattern; $flags), (match($pattern; $flags) | [.offset, .string, (.captures[] | [.name, .offset, .string])])]
    catch .`;

export function outcome([pattern, text, flags]) {
  const offset = (index) => [...text.slice(0, index)].length;
  try {
    const regex = compileRegex(pattern, flags);
    const describe = ({ start, end, groups }) => [
      offset(start),
      text.slice(start, end),
      ...groups.map((group, index) => {
        // jq gives each group of an empty match the place of the match, even a group in a lookahead.
        const shown = group && start === end ? { start, end } : group;
        return [
          regex.names[index],
          ...(shown ? [offset(shown.start), text.slice(shown.start, shown.end)] : [-1, null]),
        ];
      }),
    ];
    return [regex.test(text), ...regex.matches(text).map(describe)];
  } catch (error) {
    if (error instanceof JqError) return error.value;
    throw error;
  }
}

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const joined = (part, maxLength, separator = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));

const ATOMS = String.raw`a a a b b c A s k é 😀 1 - \n . . \w \W \d \D \s \S [ab] [^a] [a-c] [^\W1] [\s\D] [\w-] [[:upper:]] [[:^alpha:]] \p{L} \P{Ll} \x61 \R \X`;
const ASSERTIONS = String.raw`^ $ \b \B \A \z \Z \G (?i) (?m) (?s) (?-i) (?<=a) (?<!b) (?<=\w|-) (?<![ab]{2})`;
const quantifier = fc.oneof(fc.constant(''), oneOf('? * + ? * + ?? *? +? ?+ *+ ++ {2} {1,2} {0,2}? {2,}'));

const { branches } = fc.letrec((tie) => ({
  branches: joined(joined(tie('part'), 3), 2, '|'),
  part: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: fc.tuple(oneOf(ATOMS), quantifier).map((pair) => pair.join('')) },
    { weight: 1, arbitrary: oneOf(ASSERTIONS) },
    {
      weight: 2,
      arbitrary: fc
        .tuple(oneOf('( ( (?: (?<n> (?> (?i:'), tie('branches'), quantifier)
        .map(([open, body, times]) => `${open}${body})${times}`),
    },
    { weight: 1, arbitrary: fc.tuple(oneOf('(?= (?!'), tie('branches')).map(([open, body]) => `${open}${body})`) },
  ),
}));

const text = fc.string({ unit: fc.constantFrom(...'aaaabbbcABsSkéÉ😀1- \n'), maxLength: 8 });
const flags = fc.constantFrom('', 'g', 'g', 'g', 'gi', 'gx', 'gn', 'gp', 'gs', 'gm', 'l');
const reference = oneOf(String.raw`\1 \1+ \g<1> (?1)? (?(1)a|b) \K`);
const withReference = fc.tuple(branches, quantifier, reference).map(([body, times, end]) => `(${body})${times}${end}`);
const scraps = joined(
  oneOf(String.raw`a b 1 2 , - ^ $ . | ( ( ) ) [ ] { } ? * + \ \ : < > = ! # i x w d Q E (? (?<= [: :]`),
  7,
);

export const WELL_FORMED = fc.tuple(branches, text, flags);
export const REFERRING = fc.tuple(withReference, text, flags);
export const SCRAMBLED = fc.tuple(scraps, text, flags);
