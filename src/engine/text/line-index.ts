import { countUpTo } from '../../common/count-up-to.ts';
import { mapInOrder } from '../../pool/index.ts';
import type { JsonDocument, ReadOptions } from '../document/json-document.ts';
import { originalOf } from '../edit/original.ts';
import type { Span } from '../source/source.ts';
import { TreeReader } from '../tree/tree-reader.ts';
import { endingStartOf, sharedText, shownSizeOf } from './text-version.ts';
import type { TextEngine } from './worker/tasks.ts';

const STRETCH_BYTES = 2 ** 22;

/** A stretch of text whose line breaks have been counted. */
interface Counted extends Span {
  readonly breaks: number;
}

/** What indexing has counted already. */
function countedByIndex(document: JsonDocument): Counted[] {
  const landmarks = document instanceof TreeReader ? document.index.landmarks : [];
  const limit = Math.min(endingStartOf(document), shownSizeOf(document));
  return landmarks.flatMap(({ offset, line }, at) => {
    const { offset: start = 0, line: first = 1 } = landmarks[at - 1] ?? {};
    return start < offset && offset <= limit ? { start, end: offset, breaks: line - first } : [];
  });
}

/**
 * The lines of one version of a document. It keeps counts for stretches, and not line numbers, so that all which an edit
 * does not touch hold for the next version too. What lies between them is counted when it is first needed.
 */
export class LineIndex {
  readonly document: JsonDocument;
  readonly #engine: TextEngine;
  readonly #stretchBytes: number;
  /** In order, and with no overlap. */
  #counted: Counted[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  #endingStart = Number.POSITIVE_INFINITY;

  /** `previous` is of any other version of the same document. */
  constructor(engine: TextEngine, document: JsonDocument, previous?: LineIndex, stretchBytes = STRETCH_BYTES) {
    this.#engine = engine;
    this.document = document;
    this.#stretchBytes = stretchBytes;
    const original = originalOf(document);
    if (previous && document !== original) this.#takeOver(previous.document, previous.#counted);
    if (document !== original) this.#takeOver(original, countedByIndex(original));
  }

  /** From 1. */
  lineAt(offset: number, options: ReadOptions = {}): Promise<number> {
    return this.#inTurn(async () => {
      let line = 1;
      for await (const stretch of this.#stretches(offset, options)) {
        line += stretch.end <= offset ? stretch.breaks : await this.#split(stretch, offset, options);
      }
      return line;
    });
  }

  /** Where a line starts. If the text has fewer, it gives their number. */
  find(line: number, options: ReadOptions = {}): Promise<{ offset: number } | { lineCount: number }> {
    return this.#inTurn(async () => {
      const size = shownSizeOf(this.document);
      const startOf = ({ start, end }: Span, breaks: number) =>
        this.#engine.call('findLineStart', { source: this.document.written, start, end, breaks }, options);
      if (line <= 1) return { offset: 0 };
      let [reached, last]: [number, Counted?] = [1];
      for await (const stretch of this.#stretches(size, options)) {
        if (reached + stretch.breaks >= line) {
          const offset = await startOf(stretch, line - reached);
          return offset < size ? { offset } : { lineCount: line - 1 };
        }
        [reached, last] = [reached + stretch.breaks, stretch];
      }
      // Nothing after the last line break is no line.
      const endsInBreak = last !== undefined && last.breaks > 0 && (await startOf(last, last.breaks)) === size;
      return { lineCount: reached - Number(endsInBreak) };
    });
  }

  /** The offset of a column, from 1, in a line that starts at `start`; or else of that line's end. */
  findColumn(line: number, start: number, column: number, { signal }: ReadOptions = {}): Promise<number> {
    const { document } = this;
    // Blanking a character of several bytes adds to the columns that indexing counts.
    const landmarks =
      document instanceof TreeReader && document.written === document.source ? document.index.landmarks : [];
    const near = landmarks.findLast((place) => place.line === line && place.column <= column);
    const from = { start: near?.offset ?? start, column: column + 1 - (near?.column ?? 1) };
    return this.#engine.call(
      'findColumn',
      { source: document.written, end: shownSizeOf(document), ...from },
      { signal },
    );
  }

  /** One question at a time, so that each can use what those before it have counted. */
  #inTurn<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    const answer = this.#queue.then(ask);
    this.#queue = answer.catch(() => {});
    return answer;
  }

  /** Adds those that overlap none which are here. */
  #add(stretches: readonly Counted[]): void {
    const starts = this.#counted.map(({ start }) => start);
    const isNew = ({ start, end }: Span) => (this.#counted[countUpTo(starts, end - 1) - 1]?.end ?? 0) <= start;
    this.#counted = [...this.#counted, ...stretches.filter(isNew)].sort((a, b) => a.start - b.start);
  }

  #takeOver(previous: JsonDocument, counted: readonly Counted[]): void {
    const starts = counted.map(({ start }) => start);
    const moved: Counted[] = [];
    for (const { start, end, otherStart } of sharedText(this.document, previous)) {
      const shift = start - otherStart;
      for (let at = countUpTo(starts, otherStart - 1), each = counted[at]; each; each = counted[++at]) {
        if (each.end + shift > end) break;
        moved.push({ start: each.start + shift, end: each.end + shift, breaks: each.breaks });
      }
    }
    this.#add(moved);
  }

  /** Counted stretches that follow one another from the start of the text, until one reaches `end`. */
  async *#stretches(end: number, { signal }: ReadOptions): AsyncGenerator<Counted> {
    // Other text takes the place of a half line when a log that is followed grows.
    const endingStart = endingStartOf(this.document);
    if (endingStart !== this.#endingStart) this.#counted = this.#counted.filter(({ end }) => end <= this.#endingStart);
    this.#endingStart = endingStart;
    this.#add(countedByIndex(this.document));
    const known = this.#counted.filter(({ start }) => start < end);
    const gaps = known.flatMap(({ start }, at) => this.#cut(known[at - 1]?.end ?? 0, start));
    gaps.push(...this.#cut(known.at(-1)?.end ?? 0, end));
    const count = async (gap: Span, signal: AbortSignal) => ({
      ...gap,
      breaks: await this.#count(gap, { signal }, gaps.length > 2),
    });
    const found: Counted[] = [];
    let next = 0;
    try {
      for await (const filled of mapInOrder(gaps, count, { ahead: this.#engine.size, signal })) {
        found.push(filled);
        for (let each = known[next]; each && each.start < filled.start; each = known[++next]) yield each;
        yield filled;
      }
      yield* known.slice(next);
    } finally {
      this.#add(found);
    }
  }

  #cut(from: number, to: number): Span[] {
    return Array.from({ length: Math.max(0, Math.ceil((to - from) / this.#stretchBytes)) }, (_, at) => {
      const start = from + at * this.#stretchBytes;
      return { start, end: Math.min(to, start + this.#stretchBytes) };
    });
  }

  /** Makes two stretches of one by counting the shorter, and returns the breaks in the first. */
  async #split(whole: Counted, offset: number, options: ReadOptions): Promise<number> {
    if (whole.breaks === 0) return 0;
    const [first, second] = [
      { start: whole.start, end: offset },
      { start: offset, end: whole.end },
    ];
    const isFirstShorter = offset - whole.start <= whole.end - offset;
    const counted = await this.#count(isFirstShorter ? first : second, options);
    const breaks = isFirstShorter ? counted : whole.breaks - counted;
    const halves = [
      { ...first, breaks },
      { ...second, breaks: whole.breaks - breaks },
    ];
    this.#counted = this.#counted.flatMap((each) => (each === whole ? halves : each));
    return breaks;
  }

  /** The rows in view wait for the first counts, even while the document is indexed. A long series must not hold them up. */
  #count({ start, end }: Span, { signal }: ReadOptions, isOneOfMany = false): Promise<number> {
    const options = { signal, priority: isOneOfMany ? 'user-visible' : 'user-blocking' } as const;
    return this.#engine.call('countLineBreaks', { source: this.document.written, start, end }, options);
  }
}
