import { stringEnd } from './json-text.ts';

const NUMBER = /^(-?)(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/i;

/** One spelling for each number, however many digits it has. */
export function exactNumber(literal: string): string {
  const [, sign, whole, fraction = '', exponent = '0'] = NUMBER.exec(literal) ?? [];
  if (whole === undefined) return literal;
  const digits = (whole + fraction).replace(/^0+/, '');
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  const power = BigInt(exponent) + BigInt(digits.length - length - fraction.length);
  return length === 0 ? '0' : `${sign}${digits.slice(0, length)}e${power}`;
}

/** Parses with each number as a string. A first letter tells those from real strings. */
function parseExactly(json: string): unknown {
  const token = /"|[-\dNI][^\s,\]}]*/g;
  let [text, done] = ['', 0];
  for (let match = token.exec(json); match; match = token.exec(json)) {
    const isString = match[0] === '"';
    text += json.slice(done, match.index) + (isString ? '"s' : `"n${exactNumber(match[0])}"`);
    done = token.lastIndex;
    if (isString) token.lastIndex = stringEnd(json, match.index);
  }
  return JSON.parse(text + json.slice(done));
}

const hasChildren = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Whether two JSON texts mean the same, as RFC 6902's `test` has it. The last of a repeated key wins. */
export function isSameValue(one: string, other: string): boolean {
  if (one === other) return true;
  const pairs = [[parseExactly(one), parseExactly(other)]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [a, b] = pair;
    if (a === b) continue;
    if (!hasChildren(a) || !hasChildren(b) || Array.isArray(a) !== Array.isArray(b)) return false;
    const keys = Object.keys(a);
    if (keys.length !== Object.keys(b).length) return false;
    for (const key of keys) if (a[key] !== b[key]) pairs.push([a[key], b[key]]);
  }
  return true;
}
