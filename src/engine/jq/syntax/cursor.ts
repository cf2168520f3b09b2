import type { Expression, Steps } from '../shared/expression.ts';

/** A stretch of the program, as string indexes: `from` is in, `to` is out. */
export interface ProgramPlace {
  readonly from: number;
  readonly to: number;
}

export class SyntaxFault extends Error {
  readonly place: ProgramPlace | undefined;

  constructor(message: string, place?: ProgramPlace) {
    super(message);
    this.place = place;
  }
}

/** What a name stands for, given its arguments. A variable's name starts with `$`, and a function's is its signature. */
export type Meaning = (args: Steps) => Expression;
export type Scope = (name: string) => Meaning | undefined;

/** The rules of the grammar hold one another, and reach the outer ones through this. */
export interface Grammar {
  query(cursor: Cursor): Expression;
  operators(cursor: Cursor): Expression;
}

const SPACE = /(?:[ \t\r\n]+|#(?:\\\\|\\\r?\n|[^\n])*)*/y;
const TOKEN =
  /\$?(?:[a-z_]\w*::)*[a-z_]\w*|\.[a-z_]\w*|@\w+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\?\/\/|\/\/=?|[|+\-*/%=!<>]=|\.\.|[\ud800-\udbff].|./isy;

/** Reads a program a token at a time, and knows what names mean there. */
export class Cursor {
  readonly text: string;
  readonly grammar: Grammar;
  scope: Scope;
  /** Where the next token starts, and where the last one ended. */
  start = 0;
  end = 0;
  /** Empty at the end of the program. */
  token = '';

  constructor(text: string, grammar: Grammar, scope: Scope) {
    this.text = text;
    this.grammar = grammar;
    this.scope = scope;
    this.moveTo(0);
  }

  moveTo(position: number): void {
    this.end = SPACE.lastIndex = position;
    SPACE.test(this.text);
    this.start = TOKEN.lastIndex = SPACE.lastIndex;
    this.token = TOKEN.exec(this.text)?.[0] ?? '';
  }

  take(): string {
    const { token } = this;
    this.moveTo(this.start + token.length);
    return token;
  }

  accept(token: string): boolean {
    return this.token === token && this.take() === token;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.miss(token ? `\`${token}\`` : 'an operator');
  }

  /** Takes a token of some form. */
  takeLike(form: RegExp, wanted: string): string {
    return form.test(this.token) ? this.take() : this.miss(wanted);
  }

  miss(wanted: string): never {
    const { token, start, end } = this;
    if (!token) this.fail(`syntax error: the program ends where ${wanted} is needed`, Math.max(0, end - 1), end);
    const advice = token === "'" ? '. Strings take double quotes' : '';
    this.fail(`syntax error: ${wanted} is needed here, not \`${token}\`${advice}`, start, start + token.length);
  }

  fail(message: string, from: number, to = this.end): never {
    throw new SyntaxFault(message, { from, to });
  }

  /** What a name that began at `from` stands for. */
  resolve(name: string, from: number, args: Steps = [], to = this.end): Expression {
    return this.scope(name)?.(args) ?? this.fail(`${name} is not defined`, from, to);
  }

  declare(name: string, meaning: Meaning): void {
    const outer = this.scope;
    this.scope = (wanted) => (wanted === name ? meaning : outer(wanted));
  }

  /** Names that are declared while parsing end with it. */
  scoped<Result>(parse: () => Result): Result {
    const { scope } = this;
    const result = parse();
    this.scope = scope;
    return result;
  }
}

export const NAME = /^[a-z_]/i;
export const VARIABLE = /^\$(?!__loc__$)./;
