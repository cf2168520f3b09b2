// Takes valid JSON text apart without parsing it, so that every value keeps its spelling.
import { BACKSLASH } from '../../../kernel/assembly/scan/bytes.ts';
import { unescapeString } from '../../document/strings.ts';

/** The end of the string whose opening quote is at `start`. */
export function stringEnd(json: string, start: number): number {
  for (let quote = json.indexOf('"', start + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json.charCodeAt(quote - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return json.length;
}

/** An array's items; or an object's keys, with their quotes, and values by turns. `json` has no space around it. */
export function partsOf(json: string): string[] {
  const parts: string[] = [];
  let [start, depth] = [1, 0];
  for (let at = 1; at < json.length - 1; at++) {
    const character = json[at];
    if (character === '"') at = stringEnd(json, at) - 1;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
    else if (depth === 0 && (character === ',' || character === ':')) {
      parts.push(json.slice(start, at).trim());
      start = at + 1;
    }
  }
  const last = json.slice(start, -1).trim();
  if (last) parts.push(last);
  return parts;
}

export function membersOf(object: string): { key: string; literal: string; json: string }[] {
  const parts = partsOf(object);
  const members = [];
  for (let at = 0; at < parts.length; at += 2) {
    const literal = parts[at] ?? '';
    members.push({ key: unescapeString(literal), literal, json: parts[at + 1] ?? '' });
  }
  return members;
}
