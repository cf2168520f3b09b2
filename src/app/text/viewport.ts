import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { messageOf } from '../../common/message-of.ts';
import { type ScreenSizes, Scroller } from '../../common/scroller.ts';
import { watch } from '../../common/watch.ts';
import { PAGE_BYTES } from '../../engine/text/read-text.ts';
import { followOffset } from '../../engine/text/text-version.ts';
import type { Sheet } from './sheet.ts';
import { rowCountOf, TextRow } from './text-row.ts';

/** Few, so that a dragged scrollbar leaves no queue of pages that have gone by. */
const MOST_IN_FLIGHT = 4;
/** Lines of text stand closer than the rows of a list. */
const [ROW_SAVING, MOST_ROW_HEIGHT] = [4, 24];

export interface ShownRow {
  /** Among all rows. */
  readonly position: number;
  /** Missing until its page has been read. */
  readonly row?: TextRow;
  /** Set if it starts a line, once the lines before it have been counted. */
  readonly line?: number;
}

/**
 * The rows in view. No pass over the whole text counts rows: the scroller works on a guess, which each page that is
 * read corrects, and the text in view is held still meanwhile.
 */
export class Viewport {
  readonly sheet = signal<Sheet>();
  /** Why a page could not be read. No more are requested until it is cleared. */
  readonly error = signal<string>();
  readonly scroller: Scroller;
  /** Set by the view. It tells the scroller of any move that the element has made, but not yet reported. */
  catchUp: (() => void) | undefined;
  readonly rows = computed(() => {
    const { first, count } = this.scroller.frame.value;
    return Array.from({ length: Math.max(0, count) }, (_, at) => this.#rowAt(first + at));
  });
  /** The first and the last page in view, as text so that it changes only when they do. */
  readonly #pages = computed(() => {
    const { first, count } = this.scroller.frame.value;
    const map = this.sheet.value?.map.value;
    return [first, first + Math.max(0, count - 1)].map((row) => map?.locate(row).page ?? 0).join();
  });

  constructor(screen: ScreenSizes) {
    const count = computed(() => this.sheet.value?.map.value.rowCount ?? 0);
    this.scroller = new Scroller(count, {
      ...screen,
      rowHeight: Math.min(screen.rowHeight - ROW_SAVING, MOST_ROW_HEIGHT),
    });
  }

  /** Shows another version or layout in place of this one, once it has the same text ready. */
  async turnTo(sheet: Sheet, alongside: () => void): Promise<void> {
    const previous = this.sheet.peek();
    const top = previous ? followOffset(this.#topOffset(previous), previous.document, sheet.document) : 0;
    const row = await sheet.rowAt(top);
    await sheet.rowFrom(row, this.scroller.rowsPerPage);
    const fraction = this.scroller.top % 1;
    sheet.onRenumber = (change) => (this.sheet.peek() === sheet ? this.#holdStill(sheet, change) : change());
    batch(() => {
      alongside();
      this.sheet.value = sheet;
      if (previous && !this.scroller.isStuck) this.scroller.scrollTo(sheet.positionOf(row) + fraction);
    });
  }

  /** Reads the pages in view and numbers their lines, until `signal` aborts. `growth` changes as the document grows. */
  keepFilled(growth: () => unknown, signal: AbortSignal): void {
    const fail = (error: unknown) => {
      this.error.value = messageOf(error);
    };
    const stop = effect(() => {
      const sheet = this.sheet.value;
      growth();
      if (!sheet || this.error.value) return;
      untracked(() => sheet.extend());
      const [first = 0, last = 0] = this.#pages.value.split(',').map(Number);
      // Its neighbours come last. Reading them early keeps rows from being renumbered as they scroll in.
      const wanted = [...Array.from({ length: last - first + 1 }, (_, at) => first + at), last + 1, first - 1];
      for (const page of wanted) {
        const isMissing = page >= 0 && page < sheet.pageCount && !sheet.isCurrent(page);
        if (isMissing && sheet.loadingCount < MOST_IN_FLIGHT) untracked(() => sheet.load(page).catch(fail));
      }
    });
    signal.addEventListener('abort', stop);

    let numbering = new AbortController();
    signal.addEventListener('abort', () => numbering.abort());
    const unnumbered = () => {
      const sheet = this.error.value ? undefined : this.sheet.value;
      return this.rows.value.find(({ row }) => row && sheet && !sheet.get(row.pageNumber)?.firstLine)?.row?.page;
    };
    const number = (page: unknown) => {
      numbering.abort();
      numbering = new AbortController();
      const { signal } = numbering;
      const row = this.rows.peek().find(({ row }) => page && row?.page === page)?.row;
      const numbered = row && this.sheet.peek()?.numberLines(row.pageNumber, signal);
      numbered?.catch((error) => signal.aborted || fail(error));
    };
    watch(unnumbered, number, signal);
  }

  #rowAt(position: number): ShownRow {
    const sheet = this.sheet.value;
    const place = sheet?.map.value.locate(position);
    const loaded = place && sheet?.get(place.page);
    if (!place || !loaded || place.row >= rowCountOf(loaded.page)) return { position };
    const row = new TextRow(loaded.page, place.page, place.row);
    const isNumbered = row.line !== undefined && loaded.firstLine !== undefined;
    return { position, row, line: isNumbered ? loaded.firstLine + row.line : undefined };
  }

  #topOffset(sheet: Sheet): number {
    const position = Math.floor(this.scroller.top);
    const { row } = untracked(() => this.#rowAt(position));
    return row ? row.offsetOf(row.from) : sheet.map.peek().locate(position).page * PAGE_BYTES;
  }

  /** Keeps to the first text in view; with none, to the same share of the page at the top, or to the end. */
  #holdStill(sheet: Sheet, renumber: () => void): void {
    // Holding still writes the element's place, which would undo such a move.
    this.catchUp?.();
    const { scroller } = this;
    const { top, isStuck, rowsPerPage } = scroller;
    const before = sheet.map.peek();
    const seen = this.rows.peek().find(({ position, row }) => row && position >= Math.floor(top))?.row;
    const isAtEnd = !seen && top > 0 && top + rowsPerPage + 1 >= before.rowCount;
    const { page, row } = before.locate(top);
    batch(() => {
      renumber();
      const after = sheet.map.peek();
      if (isStuck) return;
      if (seen) scroller.scrollTo(top + after.firstRowOf(seen.pageNumber) - before.firstRowOf(seen.pageNumber));
      else if (isAtEnd) scroller.scrollTo(after.rowCount);
      else scroller.scrollTo(after.firstRowOf(page) + (row * after.rowsIn(page)) / Math.max(1, before.rowsIn(page)));
    });
  }
}
