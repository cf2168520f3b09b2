import { countUpTo } from '../../common/count-up-to.ts';
import { BLANK, INK_BITS, JOINED, LINE_END, PUNCTUATION, type TextPage } from '../../engine/text/shared/text-page.ts';

export const rowCountOf = (page: TextPage) => page.rowStarts.length - 1;

/** One row of a page. A `unit` is a position in the page's text. */
export class TextRow {
  readonly page: TextPage;
  readonly pageNumber: number;
  readonly index: number;
  /** Its units: `to` is out. */
  readonly from: number;
  readonly to: number;

  constructor(page: TextPage, pageNumber: number, index: number) {
    this.page = page;
    this.pageNumber = pageNumber;
    this.index = index;
    this.from = page.rowStarts[index] ?? 0;
    this.to = page.rowStarts[index + 1] ?? 0;
  }

  /** The row that shows a byte, or else the last thing before it. */
  static at(page: TextPage, pageNumber: number, offset: number): TextRow {
    return new TextRow(page, pageNumber, countUpTo(page.rowStarts, unitAt(page, offset)) - 1);
  }

  get start(): number {
    return this.index === 0 ? this.page.start : this.offsetOf(this.from);
  }

  get end(): number {
    return this.offsetOf(this.to);
  }

  /** Where its text ends, before any line break. */
  get textEnd(): number {
    const endsLine = ((this.page.styles[this.to - 1] ?? 0) & LINE_END) !== 0;
    return this.offsetOf(this.to - Number(endsLine));
  }

  get indent(): number {
    return this.page.indents[this.index] ?? 0;
  }

  /** How many lines after the page's first it is, if it is the first row of its line. */
  get line(): number | undefined {
    const { lines, startsLine } = this.page;
    const isFirst = this.index === 0 ? startsLine : lines[this.index] !== lines[this.index - 1];
    return isFirst ? lines[this.index] : undefined;
  }

  offsetOf(unit: number): number {
    const offset = this.page.offsets[unit];
    return offset === undefined ? this.page.end : this.page.start + offset;
  }

  unitAt(offset: number): number {
    return unitAt(this.page, offset);
  }

  /** The first unit of the page that shows a byte or any after it. */
  unitFrom(offset: number): number {
    return countUpTo(this.page.offsets, offset - this.page.start - 1);
  }

  /** Whether a place in a text of some size is shown in this row. */
  holds(offset: number, size: number): boolean {
    const isLast = this.to === this.page.text.length && this.page.end === size;
    return offset >= this.start && (offset < this.end || isLast);
  }

  /** The offset of the nearest place in this row, at or before a unit, that the caret can be at. */
  stopAt(unit: number): number {
    let at = Math.max(this.from, Math.min(unit, this.to - 1));
    while (at > this.from && this.isJoined(at)) at--;
    return this.offsetOf(at);
  }

  isJoined(unit: number): boolean {
    return ((this.page.styles[unit] ?? 0) & JOINED) !== 0;
  }

  /** A byte of the node that is meant by a place: indentation means what follows it, and a comma what it follows. */
  offsetMeant(offset: number): number {
    const { styles, text } = this.page;
    const isFiller = (unit: number) => {
      const ink = (styles[unit] ?? BLANK) & INK_BITS;
      return ink === BLANK || (ink === PUNCTUATION && text[unit] === ',');
    };
    const unit = this.unitAt(offset);
    for (let at = unit; at >= this.from; at--) if (!isFiller(at)) return this.offsetOf(at);
    for (let at = unit; at < this.to; at++) if (!isFiller(at)) return this.offsetOf(at);
    return offset;
  }
}

function unitAt({ start, offsets, styles }: TextPage, offset: number): number {
  let unit = Math.max(0, countUpTo(offsets, offset - start) - 1);
  while (unit > 0 && (styles[unit] ?? 0) & JOINED) unit--;
  return unit;
}
