// Values as jq itself spells them, for `tojson` and for messages.
import { formatNumber, respellLiteral } from '../../shared/numbers.ts';
import { fail } from '../jq-error.ts';
import { isArray, isNumber, isObject, type JqNumber, typeOf, type Value } from './value.ts';

export function numberText(number: JqNumber): string {
  if (typeof number !== 'number') return respellLiteral(number.text);
  if (Number.isNaN(number)) return 'null';
  return formatNumber(Math.max(-Number.MAX_VALUE, Math.min(number, Number.MAX_VALUE)));
}

export function quoted(text: string): string {
  const json = JSON.stringify(text);
  return json.includes('\x7f') ? json.replaceAll('\x7f', '\\u007f') : json;
}

/** It may stop anywhere past `most` characters. */
export function toJson(value: Value, most = Number.POSITIVE_INFINITY): string {
  if (typeof value === 'string') return quoted(value.length > most ? value.slice(0, Math.max(0, most)) : value);
  if (isNumber(value)) return numberText(value);
  if (!isArray(value) && !isObject(value)) return String(value);
  const count = isArray(value) ? value.length : value.size;
  let text = isArray(value) ? '[' : '{';
  for (let at = 0; at < count && text.length <= most; at++) {
    if (at > 0) text += ',';
    if (isObject(value)) text += `${toJson(value.keyAt(at), most)}:`;
    text += toJson(isArray(value) ? value.at(at) : value.valueAt(at), most - text.length);
  }
  return text + (isArray(value) ? ']' : '}');
}

export const toText = (value: Value) => (typeof value === 'string' ? value : toJson(value));

const MOST_EXCERPT_BYTES = 29;
const CLOSING: Record<string, string | undefined> = { '"': '"', '[': ']', '{': '}' };

const encoder = new TextEncoder();
const room = new Uint8Array(MOST_EXCERPT_BYTES);

/** A value's JSON, cut as jq cuts it in a message. */
export function excerpt(value: Value): string {
  const text = toJson(value, 2 * MOST_EXCERPT_BYTES);
  if (text.length < MOST_EXCERPT_BYTES / 3 || encoder.encodeInto(text, room).read === text.length) return text;
  const ending = `...${CLOSING[text.charAt(0)] ?? ''}`;
  return text.slice(0, encoder.encodeInto(text, room.subarray(ending.length)).read) + ending;
}

export const described = (value: Value) => `${typeOf(value)} (${excerpt(value)})`;

export function failOn(value: Value, complaint: string): never {
  fail(`${described(value)} ${complaint}`);
}

export function failOnBoth(a: Value, b: Value, complaint: string): never {
  fail(`${described(a)} and ${described(b)} ${complaint}`);
}
