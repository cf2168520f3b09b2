import { JOINED, LINE_END, type TextPage } from '../shared/text-page.ts';

/** How far back from the edge a row would rather end, after a space or a comma. */
const WORD_UNITS = 24;
const TAB_COLUMNS = 4;

/** The font has Latin, Greek and Cyrillic. What comes from another font is taken to be wide, so that rows do fit. */
const columnsOf = (unit: string) =>
  unit === '\t' ? TAB_COLUMNS : unit >= '\u0900' ? (isSurrogate(unit) ? 1.25 : 2) : 1;
const isSurrogate = (unit: string) => unit >= '\ud800' && unit <= '\udfff';

/** Gathers characters into the rows of a page, and wraps those that grow too wide. */
export class RowWriter {
  readonly #start: number;
  readonly #columns: number;
  readonly #units: string[] = [];
  readonly #styles: number[] = [];
  readonly #offsets: number[] = [];
  readonly #rowStarts: number[] = [];
  readonly #indents: number[] = [];
  readonly #lines: number[] = [];
  #startsLine: boolean;
  #line = 0;
  #indent = 0;
  #column = 0;
  #width = 0;
  isInRow = false;

  constructor(start: number, columns: number, startsLine: boolean) {
    this.#start = start;
    this.#columns = columns;
    this.#startsLine = startsLine;
  }

  get isEmpty(): boolean {
    return this.#units.length === 0;
  }

  /** What is added next starts a row. */
  breakRow(indent: number): void {
    this.isInRow = false;
    this.#indent = indent;
  }

  countLine(): void {
    this.#line++;
    this.#startsLine ||= this.isEmpty;
  }

  /** Adds what is shown for one character. */
  add(shown: string, style: number, offset: number): void {
    if (!this.isInRow) this.#startRow(this.#units.length);
    for (let at = 0; at < shown.length; at++) {
      const unit = shown.charAt(at);
      this.#units.push(unit);
      this.#styles.push(at === 0 ? style : style | JOINED);
      this.#offsets.push(offset - this.#start);
      if (!(style & LINE_END)) this.#column += columnsOf(unit);
    }
    if (this.#column > this.#columns) this.#wrap();
    this.#width = Math.max(this.#width, this.#column);
  }

  finish(end: number): TextPage {
    return {
      start: this.#start,
      end,
      text: this.#units.join(''),
      styles: Uint8Array.from(this.#styles),
      offsets: Uint32Array.from(this.#offsets),
      rowStarts: Uint32Array.from([...this.#rowStarts, this.#units.length]),
      indents: Uint16Array.from(this.#indents),
      lines: Uint32Array.from(this.#lines),
      startsLine: this.#startsLine,
      width: Math.ceil(this.#width),
    };
  }

  #startRow(unit: number): void {
    this.#rowStarts.push(unit);
    this.#indents.push(this.#indent);
    this.#lines.push(this.#line);
    this.#column = this.#indent;
    for (let at = unit; at < this.#units.length; at++) this.#column += columnsOf(this.#units[at] ?? '');
    this.isInRow = true;
  }

  #wrap(): void {
    const last = this.#units.length - 1;
    const first = Math.max((this.#rowStarts.at(-1) ?? 0) + 1, last - Math.min(WORD_UNITS, this.#columns >> 1));
    let nearest: number | undefined;
    for (let at = last; at >= first; at--) {
      if ((this.#styles[at] ?? 0) & JOINED) continue;
      nearest ??= at;
      if (this.#units[at - 1] !== ' ' && this.#units[at - 1] !== ',') continue;
      nearest = at;
      break;
    }
    if (nearest !== undefined) this.#startRow(nearest);
  }
}
