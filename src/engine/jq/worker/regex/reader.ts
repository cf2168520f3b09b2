/** A place in the text of a pattern. */
export class Reader {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  sees(prefix: string): boolean {
    return this.text.startsWith(prefix, this.at);
  }

  take(prefix: string): boolean {
    const isThere = this.sees(prefix);
    if (isThere) this.at += prefix.length;
    return isThere;
  }

  /** The expression must be sticky. */
  peek(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    return expression.exec(this.text);
  }

  read(expression: RegExp): RegExpExecArray | null {
    const found = this.peek(expression);
    if (found) this.at += found[0].length;
    return found;
  }

  /** The next character, which must be there. */
  next(): string {
    const char = String.fromCodePoint(this.text.codePointAt(this.at) as number);
    this.at += char.length;
    return char;
  }
}
