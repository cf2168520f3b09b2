import { fail } from '../jq-error.ts';
import { parseJson, parseLenientNumber } from '../text/parse-json.ts';
import { failOn, toJson, toText } from '../values/to-json.ts';
import { arrayOf, doubleOf, isArray, isNumber, type Value } from '../values/value.ts';
import { format } from './formats.ts';
import type { Native, Natives } from './native.ts';
import { split } from './operators.ts';

const SPACE = /\p{White_Space}/u;
const NOT_ASCII = /[^\0-\x7f]/;

const encoder = new TextEncoder();

const explodable = (text: Value) => (typeof text === 'string' ? text : fail('explode input must be a string'));

function implode(codes: Value): string {
  if (!isArray(codes)) fail('implode input must be an array');
  let text = '';
  for (const item of codes.items) {
    if (!isNumber(item) || Number.isNaN(item)) failOn(item, "can't be imploded, unicode codepoint needs to be numeric");
    const code = Math.trunc(doubleOf(item));
    text += code < 0 || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? '\ufffd' : String.fromCodePoint(code);
  }
  return text;
}

const changingCase =
  (letters: RegExp, change: (text: string) => string): Native =>
  (value) => {
    const text = explodable(value);
    return NOT_ASCII.test(text) ? text.replace(letters, change) : change(text);
  };

const trimming =
  (atStart: boolean, atEnd: boolean): Native =>
  (text) => {
    if (typeof text !== 'string') fail('trim input must be a string');
    let [start, end] = [0, text.length];
    while (atStart && start < end && SPACE.test(text.charAt(start))) start++;
    while (atEnd && start < end && SPACE.test(text.charAt(end - 1))) end--;
    return text.slice(start, end);
  };

const ofTwoStrings =
  (complaint: string, apply: (a: string, b: string) => Value): Native =>
  (a, b) =>
    typeof a === 'string' && typeof b === 'string' ? apply(a, b) : fail(complaint);

export const STRING_FUNCTIONS: Natives = {
  'tostring/0': toText,
  'tojson/0': (value) => toJson(value),
  'fromjson/0': (text) => (typeof text === 'string' ? parseJson(text) : failOn(text, 'only strings can be parsed')),
  'tonumber/0': (value) =>
    (typeof value === 'string' ? parseLenientNumber(value) : isNumber(value) ? value : undefined) ??
    failOn(value, 'cannot be parsed as a number'),
  'toboolean/0': (value) => {
    if (value === true || value === 'true') return true;
    return value === false || value === 'false' ? false : failOn(value, 'cannot be parsed as a boolean');
  },
  'format/1': format,
  'utf8bytelength/0': (text) =>
    typeof text === 'string' ? encoder.encode(text).length : failOn(text, 'only strings have UTF-8 byte length'),
  'explode/0': (text) => arrayOf(Array.from(explodable(text), (character) => character.codePointAt(0) ?? 0)),
  'implode/0': implode,
  'ascii_downcase/0': changingCase(/[A-Z]+/g, (text) => text.toLowerCase()),
  'ascii_upcase/0': changingCase(/[a-z]+/g, (text) => text.toUpperCase()),
  'startswith/1': ofTwoStrings('startswith() requires string inputs', (text, start) => text.startsWith(start)),
  'endswith/1': ofTwoStrings('endswith() requires string inputs', (text, end) => text.endsWith(end)),
  'split/1': ofTwoStrings('split input and separator must be strings', split),
  'trim/0': trimming(true, true),
  'ltrim/0': trimming(true, false),
  'rtrim/0': trimming(false, true),
};
