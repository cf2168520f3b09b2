import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { jumpTo, MAX_SCROLL, positionAt, type ScrollPosition, settle, stepTo } from './scroll-map.ts';

const OVERSCAN_ROWS = 5;
/** How long after a wheel or touch event a long move still counts as its doing. */
const GESTURE_MS = 400;

/** Scrolls any number of rows of one height in an element, and says which of them to render. */
export class Scroller {
  readonly rowHeight: number;
  readonly #count: ReadonlySignal<number>;
  readonly #headerHeight: number;
  readonly #wanted = signal<ScrollPosition>({ offset: 0, scrollTop: 0 });
  /** The height left for rows. Until it is measured, the window's is a safe guess. */
  readonly #height = signal(innerHeight);
  readonly #range = computed(() => Math.max(0, this.#count.value * this.rowHeight - this.#height.value));
  readonly #position = computed(() => settle(this.#wanted.value, this.#range.value));
  #element: HTMLElement | undefined;
  /** The element's `scrollTop` when we last read or wrote it. */
  #known = 0;
  #gestureEnd = 0;

  /** Rows `first` to `first + count` go at `top`, in content that is `height` tall. */
  readonly frame = computed(() => {
    const { offset, scrollTop } = this.#position.value;
    const first = Math.max(0, Math.floor(offset / this.rowHeight) - OVERSCAN_ROWS);
    const end = Math.min(this.#count.value, Math.ceil((offset + this.#height.value) / this.rowHeight) + OVERSCAN_ROWS);
    const excess = Math.max(0, this.#range.value - MAX_SCROLL);
    const top = first * this.rowHeight - (offset - scrollTop);
    return { first, count: end - first, top, height: this.#count.value * this.rowHeight - excess };
  });

  constructor(count: ReadonlySignal<number>, rowHeight: number, headerHeight = 0) {
    this.#count = count;
    this.rowHeight = rowHeight;
    this.#headerHeight = headerHeight;
  }

  /** The row at the top edge, with a fraction. */
  get top(): number {
    return this.#position.peek().offset / this.rowHeight;
  }

  get rowsPerPage(): number {
    return Math.max(1, Math.floor(this.#height.peek() / this.rowHeight));
  }

  scrollTo(row: number): void {
    const offset = Math.round(row * this.rowHeight);
    if (offset !== Math.round(this.#position.peek().offset))
      this.#wanted.value = positionAt(offset, this.#range.peek());
  }

  /** Scrolls as little as it takes to a row within a page of the view, and puts any other well inside it. */
  show(row: number): void {
    const page = this.#height.peek() / this.rowHeight;
    const nearest = Math.min(row, Math.max(this.top, row + 1 - page));
    this.scrollTo(Math.abs(nearest - this.top) <= page ? nearest : row - Math.floor(page / 3));
  }

  /** Follows an element's size and scrolling, until the returned function is called. */
  attach(element: HTMLElement): () => void {
    this.#element = element;
    this.#known = element.scrollTop;
    const measure = () => {
      this.#height.value = Math.max(0, element.clientHeight - this.#headerHeight);
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);

    const attached = new AbortController();
    const options = { passive: true, signal: attached.signal };
    for (const type of ['wheel', 'touchmove', 'mousedown']) {
      const mark = () => {
        this.#gestureEnd = type === 'mousedown' ? 0 : performance.now() + GESTURE_MS;
      };
      element.addEventListener(type, mark, options);
    }
    element.addEventListener('scroll', () => this.#follow(element.scrollTop), options);
    return () => {
      attached.abort();
      observer.disconnect();
      this.#element = undefined;
    };
  }

  /** Moves the element to match. Call it after each render, when the content has its new height. */
  sync(): void {
    const position = this.#position.peek();
    this.#wanted.value = position;
    if (!this.#element || Math.abs(position.scrollTop - this.#known) < 1) return;
    this.#element.scrollTop = position.scrollTop;
    this.#known = this.#element.scrollTop;
  }

  #follow(scrollTop: number): void {
    const distance = Math.abs(scrollTop - this.#known);
    if (distance === 0) return;
    this.#known = scrollTop;
    const isStep = distance <= this.#height.peek() || performance.now() < this.#gestureEnd;
    const range = this.#range.peek();
    this.#wanted.value = isStep ? stepTo(this.#position.peek(), scrollTop, range) : jumpTo(scrollTop, range);
  }
}
