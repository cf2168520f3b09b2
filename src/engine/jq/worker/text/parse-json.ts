// `fromjson` and `tonumber`, which take text that may be anything, and refuse it in jq's words.

import { wellFormed } from '../../shared/code-points.ts';
import { respellLiteral } from '../../shared/numbers.ts';
import { DictionaryBuilder } from '../values/dictionary.ts';
import { fail } from '../values/jq-error.ts';
import { arrayOf, type JqNumber, type Value } from '../values/value.ts';
import { numberFrom } from './scalars.ts';

const MOST_DEPTH = 10_000;
const WORDS: Record<string, string | undefined> = { t: 'true', f: 'false', nu: 'null' };
const TOKEN = /[ \t\r\n]*(?:"[^"\\]*(?:\\.[^"\\]*)*("|\\?$)|[[\]{},:]|[^ \t\r\n"[\]{},:]+)?/sy;

const encoder = new TextEncoder();

/** jq takes more for a number than JSON does: `+1`, `.5`, `01`, `nan`, `infinity`. */
export function parseLenientNumber(text: string): JqNumber | undefined {
  if (/^-?[1-9]\d{0,8}$/.test(text)) return Number(text);
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return numberFrom(respellLiteral(text));
  if (/^[+-]?s?nan0*$/i.test(text)) return Number.NaN;
  return /^[+-]?inf(?:inity)?$/i.test(text) ? (text[0] === '-' ? -1 : 1) * Number.POSITIVE_INFINITY : undefined;
}

function stringFault(token: string): string | undefined {
  for (const [, escaped = ''] of token.slice(0, -1).matchAll(/\\(ud[89ab]..\\ud[c-f]..|u.{0,4}|.)|[^ -\uffff]/gis)) {
    if (!escaped) return 'Invalid string: control characters from U+0000 through U+001F must be escaped';
    if (!/^["\\/bfnrtu]/.test(escaped)) return 'Invalid escape';
    if (escaped[0] === 'u' && escaped.length < 5) return 'Invalid \\uXXXX escape';
    if (escaped[0] === 'u' && !/^u[0-9a-f]{4}/i.test(escaped)) return 'Invalid characters in \\uXXXX escape';
    if (/^ud[89ab]..$/i.test(escaped)) return 'Invalid \\uXXXX\\uXXXX surrogate pair escape';
  }
  return undefined;
}

type Open = { items: Value[] } | { members: DictionaryBuilder<Value>; key?: string; isEmpty: boolean };

class Parser {
  readonly #text: string;
  readonly #stack: Open[] = [];
  #at = 0;
  /** The last value, until a separator says where it goes. */
  #pending: Value | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** The next top-level value; undefined at the end. */
  next(): Value | undefined {
    this.#pending = undefined;
    while (this.#pending === undefined || this.#stack.length > 0) {
      TOKEN.lastIndex = this.#at;
      const [spaced = '', closingQuote] = TOKEN.exec(this.#text) ?? [];
      this.#at += spaced.length;
      const token = spaced.replace(/^[ \t\r\n]+/, '');
      if (!token) return this.#stack.length > 0 ? this.#fail('Unfinished JSON term at EOF') : undefined;
      if (token[0] === '"') this.#string(token, closingQuote === '"');
      else if ('[]{},:'.includes(token)) this.#punctuation(token);
      else this.#word(token);
    }
    return this.#pending;
  }

  #string(token: string, isClosed: boolean): void {
    if (!isClosed) this.#fail('Unfinished string at EOF');
    let text = token.slice(1, -1);
    if (/\\|[^ -\uffff]/.test(text)) {
      const fault = stringFault(token);
      text = fault ? this.#fail(fault) : wellFormed(JSON.parse(token));
    }
    this.#value(text);
  }

  #word(token: string): void {
    const word = WORDS[token.charAt(0)] ?? WORDS[token.slice(0, 2)];
    const value: Value | undefined = word ? (word === token ? JSON.parse(word) : undefined) : parseLenientNumber(token);
    if (value !== undefined && this.#pending === undefined) {
      this.#pending = value;
      return;
    }
    let fault = word ? 'Invalid literal' : 'Invalid numeric literal';
    if (token[0] === "'") fault = 'Invalid string literal; expected ", but got \'';
    if (value !== undefined) fault = 'Expected separator between values';
    // jq judges a word when it has read the character after it.
    this.#fail(this.#at++ < this.#text.length ? fault : `${fault} at EOF`);
  }

  #value(value: Value): void {
    if (this.#pending !== undefined) this.#fail('Expected separator between values');
    this.#pending = value;
  }

  #punctuation(mark: string): void {
    const open = this.#stack.at(-1);
    const pending = this.#pending;
    this.#pending = undefined;
    if (mark === '[' || mark === '{') {
      if (this.#stack.length >= MOST_DEPTH) this.#fail('Exceeds depth limit for parsing');
      if (pending !== undefined) this.#fail('Expected separator between values');
      this.#stack.push(mark === '[' ? { items: [] } : { members: new DictionaryBuilder(), isEmpty: true });
    } else if (mark === ':') {
      if (pending === undefined) this.#fail("Expected string key before ':'");
      if (!open || 'items' in open || open.key !== undefined) this.#fail("':' not as part of an object");
      open.key = typeof pending === 'string' ? pending : this.#fail('Object keys must be strings');
    } else if (mark === ',') {
      if (pending === undefined) this.#fail("Expected value before ','");
      this.#add(open ?? this.#fail("',' not as part of an object or array"), pending);
    } else {
      this.#close(mark, open, pending);
    }
  }

  #add(open: Open, value: Value): void {
    if ('items' in open) {
      open.items.push(value);
    } else {
      open.members.set(open.key ?? this.#fail('Objects must consist of key:value pairs'), value);
      open.key = undefined;
      open.isEmpty = false;
    }
  }

  #close(mark: string, open: Open | undefined, pending: Value | undefined): void {
    if (!open || (mark === ']' && !('items' in open))) this.#fail(`Unmatched '${mark}'`);
    if (mark === '}' && 'items' in open) {
      this.#fail(pending === undefined ? "Unmatched '}'" : 'Objects must consist of key:value pairs');
    }
    if (pending !== undefined) this.#add(open, pending);
    else if ('items' in open && open.items.length > 0) this.#fail('Expected another array element');
    else if ('members' in open && open.key !== undefined) this.#fail("Unmatched '}'");
    else if ('members' in open && !open.isEmpty) this.#fail('Expected another key-value pair');
    this.#stack.pop();
    this.#pending = 'items' in open ? arrayOf(open.items) : open.members.finish();
  }

  #fail(fault: string): never {
    const lines = this.#text.slice(0, this.#at).split('\n');
    const column = encoder.encode(lines.at(-1)).length;
    fail(`${fault} at line ${lines.length}, column ${column} (while parsing '${this.#text}')`);
  }
}

export function parseJson(text: string): Value {
  const parser = new Parser(text.startsWith('\ufeff') ? text.slice(1) : text);
  const value = parser.next();
  if (value === undefined) fail(`Expected JSON value (while parsing '${text}')`);
  return parser.next() === undefined ? value : fail(`Unexpected extra JSON values (while parsing '${text}')`);
}
