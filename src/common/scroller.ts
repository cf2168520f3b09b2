import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import { jumpTo, MAX_SCROLL, positionAt, type ScrollPosition, settle, stepTo } from './scroll-map.ts';

const OVERSCAN_ROWS = 5;

/** Zoomed in, an element stops a fraction short of its end. */
export const END_SLACK = 2;

/** Whether to keep to the end as rows are added. Being `asked` also goes back there, wherever the user had gone. */
export type Sticking = 'off' | 'on' | 'asked';

/** What is known of the screen without laying anything out. */
export interface ScreenSizes {
  readonly rowHeight: number;
  readonly width: number;
  readonly height: number;
}

/** The place in any number of rows of one height, and which of them to render. A view ties it to an element. */
export class Scroller {
  readonly rowHeight: number;
  readonly #count: ReadonlySignal<number>;
  readonly #headerHeight: number;
  readonly #wanted = signal<ScrollPosition>({ offset: 0, scrollTop: 0 });
  /** The height left for rows. */
  readonly #height = signal(0);
  readonly #range = computed(() => Math.max(0, this.#count.value * this.rowHeight - this.#height.value));
  readonly #sticking = signal<Sticking>('off');
  /** Whether the last move ended anywhere but at the end. */
  readonly #isAway = signal(false);
  /** The row that was last asked for, until anything else moves the view. */
  #shown: number | undefined;
  readonly #isStuck = computed(() => this.#sticking.value !== 'off' && !this.#isAway.value);
  readonly #position = computed(() => {
    const range = this.#range.value;
    return this.#isStuck.value ? positionAt(range, range) : settle(this.#wanted.value, range);
  });

  /** Rows `first` to `first + count` go at `top`, in content that is `height` tall. */
  readonly frame = computed(() => {
    const { offset, scrollTop } = this.#position.value;
    const first = Math.max(0, Math.floor(offset / this.rowHeight) - OVERSCAN_ROWS);
    const end = Math.min(this.#count.value, Math.ceil((offset + this.#height.value) / this.rowHeight) + OVERSCAN_ROWS);
    const excess = Math.max(0, this.#range.value - MAX_SCROLL);
    const top = first * this.rowHeight - (offset - scrollTop);
    return { first, count: end - first, top, height: this.#count.value * this.rowHeight - excess };
  });

  constructor(count: ReadonlySignal<number>, screen: ScreenSizes, headerHeight = 0) {
    this.#count = count;
    this.rowHeight = screen.rowHeight;
    this.#headerHeight = headerHeight;
    // A safe guess, until the element is measured.
    this.#height.value = screen.height;
  }

  /** The row at the top edge, with a fraction. */
  get top(): number {
    return this.#position.peek().offset / this.rowHeight;
  }

  get rowsPerPage(): number {
    return Math.max(1, Math.floor(this.#height.peek() / this.rowHeight));
  }

  get isStuck(): boolean {
    return this.#isStuck.peek();
  }

  stick(sticking: Sticking): void {
    if (sticking === this.#sticking.peek()) return;
    batch(() => {
      this.#sticking.value = sticking;
      if (sticking === 'asked') this.#isAway.value = false;
    });
  }

  scrollTo(row: number): void {
    const offset = Math.round(row * this.rowHeight);
    const position = this.#position.peek();
    this.#move(offset === Math.round(position.offset) ? position : positionAt(offset, this.#range.peek()));
  }

  /** Scrolls as little as it takes to a row within a page of the view, and puts any other well inside it. */
  show(row: number): void {
    const page = this.#height.peek() / this.rowHeight;
    const nearest = Math.min(row, Math.max(this.top, row + 1 - page));
    this.scrollTo(Math.abs(nearest - this.top) <= page ? nearest : row - Math.floor(page / 3));
    this.#shown = row;
  }

  /** A panel that opens along with a move must not cover the row that the move led to. */
  resize(height: number): void {
    const [before, shown] = [this.#height.peek(), this.#shown];
    this.#height.value = Math.max(0, height - this.#headerHeight);
    const isShrunk = this.#height.peek() < before && this.#height.peek() >= this.rowHeight;
    if (isShrunk && shown !== undefined && !this.isStuck) this.show(shown);
  }

  /** Takes the place as it has been rendered, and gives the `scrollTop` that shows it. */
  commit(): number {
    const position = this.#position.peek();
    this.#wanted.value = position;
    return position.scrollTop;
  }

  /** The element has been scrolled by `distance`. A long way, unless by a gesture, is a drag of its scrollbar. */
  follow(scrollTop: number, { distance, isGesture }: { distance: number; isGesture: boolean }): void {
    const isStep = distance <= this.#height.peek() || isGesture;
    const range = this.#range.peek();
    this.#move(isStep ? stepTo(this.#position.peek(), scrollTop, range) : jumpTo(scrollTop, range));
  }

  #move(position: ScrollPosition): void {
    this.#shown = undefined;
    batch(() => {
      this.#wanted.value = position;
      this.#isAway.value = position.offset < this.#range.peek() - END_SLACK;
    });
  }
}
