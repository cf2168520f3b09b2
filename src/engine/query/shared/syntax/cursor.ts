import type { Expression } from './expression.ts';

/** The parser met something it does not know. Real jq then has the last word on the program. */
export class UnknownSyntax extends Error {}

/** A backslash at the end of a comment continues it on the next line. */
const BLANK = /(?:[ \t\r\n]|#(?:\\\r\n|\\[\s\S]|[^\\\n])*)*/y;
const NAME = '[A-Za-z_]\\w*';
const TOKEN = new RegExp(
  [
    '(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?',
    `[.@]${NAME}`,
    `\\$?(?:${NAME}::)*${NAME}`,
    '\\?//|//=?|\\.\\.|[|+*/%=!<>-]=',
    '[^]',
  ].join('|'),
  'y',
);

/** The two rules that terms nest, which are defined above the terms. */
interface Grammar {
  query(cursor: Cursor): Expression;
  operators(cursor: Cursor): Expression;
}

/** Reads a program token by token. A string's token is its opening quote; `match` reads what is inside. */
export class Cursor {
  /** The end of what has been read. */
  position = 0;
  /** False once the program has a part that only real jq can judge. */
  understood = true;
  readonly #text: string;
  readonly #grammar: Grammar;

  constructor(text: string, grammar: Grammar) {
    this.#text = text;
    this.#grammar = grammar;
  }

  parseQuery(): Expression {
    return this.#grammar.query(this);
  }

  parseOperators(): Expression {
    return this.#grammar.operators(this);
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const matched = pattern.exec(this.#text)?.[0] ?? '';
    this.position += matched.length;
    return matched;
  }

  /** The next token; the empty string at the end. */
  take(): string {
    this.match(BLANK);
    return this.match(TOKEN);
  }

  peek(): string {
    const { position } = this;
    const token = this.take();
    this.position = position;
    return token;
  }

  accept(token: string): boolean {
    const found = this.peek() === token;
    if (found) this.take();
    return found;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw new UnknownSyntax();
  }

  /** All that has been read since `start`, for real jq. */
  opaqueFrom(start: number): Expression {
    this.understood = false;
    return { type: 'opaque', text: this.#text.slice(start, this.position) };
  }
}
