import {
  COLON,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  RECORD_SEPARATOR,
} from '../../../../kernel/assembly/scan/bytes.ts';
import * as Code from '../../../../kernel/assembly/scan/codes.ts';
import type { ByteWindow } from '../../../source/byte-window.ts';
import type { Span } from '../../../source/source.ts';
import type { Blank, Dialect, Frame, Framing, Halt, ResumePoint } from '../../shared/repair-types.ts';
import { Lexer, Token } from './lexer.ts';

/** What damage takes with it: the open top-level value, and any before it on its line. */
export interface OpenRecord {
  readonly start: number;
  /** How many top-level values came before it. */
  readonly valuesBefore: number;
  readonly blanksBefore: number;
}

/** Reads JSON and its dialects, and notes what must be blanked for the kernel to take it. Stops at damage. */
export class TolerantReader {
  readonly blanks: Blank[] = [];
  /** Outermost first. */
  readonly frames: Frame[];
  readonly #pauseAt: number;
  readonly #lexer: Lexer;
  readonly #size: number;
  readonly #framing: Framing;
  readonly #stream: Frame;
  #frame: Frame;
  #expected: number;
  #commaAt = 0;
  #record: OpenRecord | undefined;
  #recordSpansLines = false;
  /** A top-level container has just closed, on this line. */
  #isAfterRecord = false;
  /** Up to here a record must end on its line. It keeps lines from being read again and again after each bad one. */
  #singleLinesUntil = 0;
  /** Unknown on the line that reading began in. */
  #lineStart: number | undefined;
  /** Nothing but white space and comments has come since then. */
  #isLineBlank = false;

  /** Reading pauses after the first value that ends past `pauseAt`. */
  constructor(window: ByteWindow, framing: Framing, { offset, frames, expected }: ResumePoint, pauseAt: number) {
    this.#lexer = new Lexer(window, framing === 'lines');
    this.#lexer.jumpTo(offset);
    this.#size = window.source.size;
    this.#framing = framing;
    this.frames = [...frames];
    this.#stream = frames[0] as Frame;
    this.#frame = frames.at(-1) as Frame;
    this.#expected = expected;
    this.#pauseAt = pauseAt;
    if (frames[1]) this.#recordFrom(frames[1].start);
  }

  get offset(): number {
    return this.#lexer.offset;
  }

  /** Never before it has found something to blank, or the kernel would stop where it did before. */
  get hasReadEnough(): boolean {
    const { offset } = this.#lexer;
    return offset > this.#pauseAt && offset > this.#singleLinesUntil && this.blanks.length > 0;
  }

  get lineStart(): number | undefined {
    return this.#lineStart;
  }

  /** After a halt, the token that it is in or at. */
  get token(): Span {
    return { start: this.#lexer.start, end: this.#lexer.offset };
  }

  /** After a halt, the record that it is in. */
  get record(): OpenRecord {
    return this.#recordFrom(this.#lexer.start);
  }

  /** Forgets the record, which halted at `haltedAt`, and goes on at the top level from `offset`. */
  dropRecord(offset: number, haltedAt: number): void {
    this.blanks.length = this.record.blanksBefore;
    this.#stream.count = this.record.valuesBefore;
    this.frames.length = 1;
    this.#frame = this.#stream;
    this.#expected = Code.EXPECT_VALUE;
    this.#endRecord();
    if (this.#framing === 'lines') this.#singleLinesUntil = Math.max(this.#singleLinesUntil, haltedAt);
    this.#lexer.jumpTo(offset);
  }

  /** Forgets what came after the last complete child of an open container, and goes on at the start of a line's text. */
  dropChild(holder: Frame, offset: number, lineStart: number): void {
    while ((this.blanks.at(-1)?.start ?? -1) >= (holder.settled ?? 0)) this.blanks.pop();
    this.frames.length = this.frames.indexOf(holder) + 1;
    this.#frame = holder;
    this.#expected = holder.kind === Code.OBJECT ? Code.EXPECT_FIRST_KEY : Code.EXPECT_FIRST_VALUE;
    this.#lineStart = lineStart;
    this.#isLineBlank = true;
    this.#lexer.jumpTo(offset);
  }

  /** On `window-end`, move the window to `offset` and call again. */
  read(): Halt | 'window-end' | 'paused' | 'end' {
    const lexer = this.#lexer;
    for (;;) {
      const token = lexer.next();
      if (token === Token.windowEnd) return 'window-end';
      if (token === Token.sourceEnd && !lexer.isInString && this.#frame === this.#stream) return 'end';
      const halt = this.#take(token);
      if (halt) return halt;
      if (token !== Token.comment && token !== Token.zeros) this.#isLineBlank = token === LINE_FEED;
      if (this.#frame.settled === lexer.offset && this.hasReadEnough) return 'paused';
    }
  }

  #take(token: number): Halt | undefined {
    const lexer = this.#lexer;
    const isTopLevel = this.#frame === this.#stream;
    switch (token) {
      case Token.string:
      case Token.badString:
        return this.#string(token);
      case COLON:
        if (this.#expected !== Code.EXPECT_COLON) break;
        this.#expected = Code.EXPECT_VALUE;
        return;
      case COMMA:
        if (isTopLevel && this.#isAfterRecord) return this.#blank('trailing-comma');
        if (this.#isStrayComma()) return this.#blankStray('comma');
        if (isTopLevel || this.#expected !== Code.EXPECT_SEPARATOR) break;
        this.#commaAt = lexer.start;
        this.#expected = this.#frame.kind === Code.OBJECT ? Code.EXPECT_KEY : Code.EXPECT_VALUE;
        return;
      case Token.atom:
      case Token.badAtom:
        // Where the source ends, "12" may be the start of "125".
        if (lexer.offset === this.#size && !isTopLevel) return this.#halt('end', this.#size);
        if (token === Token.badAtom || !this.#beginValue()) break;
        return this.#endValue();
      case OPEN_BRACE:
      case OPEN_BRACKET:
        return this.#open(token === OPEN_BRACE ? Code.OBJECT : Code.ARRAY);
      case Code.OBJECT:
      case Code.ARRAY:
        return this.#close(token);
      case Token.zeros:
        if (isTopLevel) this.#endRecord();
        else if (!this.#isBetweenRecords()) break;
        return this.#blankStray('zeros');
      case LINE_FEED:
        this.#lineStart = lexer.offset;
        if (isTopLevel) return this.#endRecord();
        this.#recordSpansLines = true;
        return lexer.start < this.#singleLinesUntil ? this.#halt('line-end') : undefined;
      case Token.comment:
        return this.#blank('comment');
      case Token.byteOrderMark:
      case RECORD_SEPARATOR:
        if (!isTopLevel) break;
        this.#endRecord();
        return this.#blank(token === RECORD_SEPARATOR ? 'record-separator' : 'byte-order-mark');
      case Token.unclosedComment:
        return this.#halt('unclosed-comment');
      case Token.sourceEnd:
        return lexer.isInString ? this.#string(token) : this.#halt('end', this.#size);
    }
    return this.#fault();
  }

  /** Anywhere else, what follows a run of zeros may be the end of another record than the one that is open. */
  #isBetweenRecords(): boolean {
    return this.#framing === 'values' && this.#frame.kind === Code.ARRAY && this.frames.length === 2;
  }

  /** Where an item, a member or a line's record could start. */
  #isStrayComma(): boolean {
    const expected = this.#expected;
    if (this.#frame === this.#stream) return !this.#record;
    if (this.#frame.kind === Code.OBJECT) return expected === Code.EXPECT_KEY || expected === Code.EXPECT_FIRST_KEY;
    return expected !== Code.EXPECT_SEPARATOR;
  }

  #string(token: number): Halt | undefined {
    const isKey = this.#expected <= Code.EXPECT_FIRST_KEY;
    if (isKey) this.#beginChild();
    else if (!this.#beginValue()) return this.#fault();
    if (token === Token.badString) return this.#fault(Code.FAULT_IN_STRING, this.#lexer.offset);
    if (token === Token.sourceEnd) return this.#halt('end-in-string', this.#size);
    if (!isKey) return this.#endValue();
    this.#expected = Code.EXPECT_COLON;
    return undefined;
  }

  #open(kind: number): Halt | undefined {
    if (!this.#beginValue()) return this.#fault();
    if (this.frames.length > Code.MAX_DEPTH) return this.#fault(Code.FAULT_TOO_DEEP);
    this.#frame = { kind, start: this.#lexer.start, settled: this.#lexer.offset, count: 0 };
    this.frames.push(this.#frame);
    this.#expected = kind === Code.OBJECT ? Code.EXPECT_FIRST_KEY : Code.EXPECT_FIRST_VALUE;
    return undefined;
  }

  #close(kind: number): Halt | undefined {
    const expected = this.#expected;
    const isAfterComma = expected === (kind === Code.OBJECT ? Code.EXPECT_KEY : Code.EXPECT_VALUE);
    const isAfterColon = expected === Code.EXPECT_VALUE && !isAfterComma;
    if (kind !== this.#frame.kind || expected === Code.EXPECT_COLON || isAfterColon) return this.#fault();
    if (isAfterComma) this.blanks.push({ start: this.#commaAt, end: this.#commaAt + 1, dialect: 'trailing-comma' });
    this.frames.pop();
    this.#frame = this.frames.at(-1) as Frame;
    this.#endValue();
    if (this.#frame !== this.#stream) return;
    if (this.#recordSpansLines || this.#framing === 'values') this.#endRecord();
    this.#isAfterRecord = true;
    return undefined;
  }

  /** Returns whether a value may start here. */
  #beginValue(): boolean {
    if (this.#frame !== this.#stream) {
      if (this.#expected !== Code.EXPECT_VALUE && this.#expected !== Code.EXPECT_FIRST_VALUE) return false;
      if (this.#frame.kind === Code.ARRAY) this.#beginChild();
      return true;
    }
    this.#recordFrom(this.#lexer.start);
    this.#isAfterRecord = false;
    return true;
  }

  #beginChild(): void {
    this.#frame.childLineStart = this.#isLineBlank ? this.#lineStart : undefined;
  }

  #endValue(): undefined {
    this.#frame.settled = this.#lexer.offset;
    this.#frame.count++;
    this.#frame.hasOneLineChild = this.#lineStart !== undefined && this.#frame.childLineStart === this.#lineStart;
    this.#expected = this.#frame === this.#stream ? Code.EXPECT_VALUE : Code.EXPECT_SEPARATOR;
  }

  #recordFrom(start: number): OpenRecord {
    this.#record ??= { start, valuesBefore: this.#stream.count, blanksBefore: this.blanks.length };
    return this.#record;
  }

  #endRecord(): undefined {
    this.#record = undefined;
    this.#recordSpansLines = false;
    this.#isAfterRecord = false;
  }

  #blank(dialect: Dialect): undefined {
    this.blanks.push({ start: this.#lexer.start, end: this.#lexer.offset, dialect });
    if (dialect === 'trailing-comma') this.#isAfterRecord = false;
  }

  #blankStray(stray: Blank['stray']): undefined {
    const { start, offset: end } = this.#lexer;
    if (stray === 'comma' && this.#frame === this.#stream) this.#recordFrom(start);
    const last = this.blanks.at(-1);
    const goesOn = stray === 'zeros' && last?.stray === stray && last.end === start;
    if (goesOn) this.blanks[this.blanks.length - 1] = { ...last, end };
    else this.blanks.push({ start, end, stray });
  }

  #halt(reason: Halt['reason'], offset = this.#lexer.start): Halt {
    return { offset, reason, kind: this.#frame.kind };
  }

  #fault(code = Code.FAULT_UNEXPECTED, offset = this.#lexer.start): Halt {
    return this.#halt({ code, offset, expected: this.#expected, kind: this.#frame.kind }, offset);
  }
}
