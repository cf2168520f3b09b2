import { computed, signal } from '@preact/signals';
import type { Lent } from '../../common/ownership.ts';
import { PageCache } from '../../common/page-cache.ts';
import { Scroller } from '../../common/scroller.ts';
import { Job, type JobControl } from '../../common/stoppable-job.ts';
import { throttle } from '../../common/throttle.ts';
import { until } from '../../common/watch.ts';
import { searchDocument } from '../../engine/search/search-document.ts';
import type { Match, Search, SearchQuery } from '../../engine/search/shared/types.ts';
import type { Label, Mark } from '../../engine/search/worker/marks.ts';
import type { Located } from '../selection/located-node.ts';
import type { ViewContext } from '../selection/selection.ts';
import { MarkCache } from './mark-cache.ts';

const PAGE_MATCHES = 100;
const NO_MATCH = -1;
/** A search starts once typing has paused for this long. */
const TYPING_PAUSE_MS = 120;

/** One search of one node: its matches so far, and the one that the user is on. */
export class OwnedSearchState {
  readonly job = new Job((control) => this.#search(control));
  readonly count = computed(() => this.#found.value?.count ?? 0);
  readonly position = signal(NO_MATCH);
  readonly scroller: Scroller;
  readonly pages = new PageCache<readonly Match[]>();
  readonly query: SearchQuery;
  readonly #context: ViewContext;
  readonly #found = signal<Search>();
  readonly #under: Omit<Located, 'node'>;
  readonly #closed = new AbortController();
  readonly #marks = signal<MarkCache>();
  readonly #pause = setTimeout(() => this.job.state.peek().is === 'running' && this.job.run(), TYPING_PAUSE_MS);
  #revealing = new AbortController();

  constructor(context: ViewContext, query: SearchQuery, under: Omit<Located, 'node'>) {
    this.#context = context;
    this.scroller = new Scroller(this.count, context.page.screen);
    this.query = query;
    this.#under = under;
  }

  marksOf(label: Label): readonly Mark[] {
    return this.#marks.value?.get(label) ?? [];
  }

  /** The match, if it is here. */
  get(position: number): Match | undefined {
    return this.pages.get(this.#key(position))?.[position % PAGE_MATCHES];
  }

  request(position: number): void {
    if (!this.get(position)) this.pages.request(this.#key(position), () => this.#read(position));
  }

  /** Goes round at either end. Asked before there is a match, it waits for the first. */
  step(by: 1 | -1): void {
    until(() => this.count.value > 0, this.#closed.signal).then(() => {
      const [from, count] = [this.position.peek(), this.count.peek()];
      this.goTo(by === 1 ? (from + 1) % count : (from > 0 ? from : count) - 1);
    }, this.#context.page.toastError);
  }

  goTo(position: number): void {
    this.position.value = position;
    this.scroller.show(position);
    this.#revealing.abort();
    this.#revealing = new AbortController();
    this.#reveal(position, this.#revealing.signal).catch(this.#context.page.toastError);
  }

  close(): void {
    clearTimeout(this.#pause);
    this.job.stop();
    this.#closed.abort();
    this.#revealing.abort();
  }

  async #reveal(position: number, signal: AbortSignal): Promise<void> {
    if (!this.get(position)) await this.pages.load(this.#key(position), () => this.#read(position));
    const match = this.get(position);
    if (match) await this.#context.selection.revealOffset(match.offset, signal);
  }

  /** A last page that has grown is another page. */
  #key(position: number): string {
    const from = position - (position % PAGE_MATCHES);
    return `${from} ${Math.min(from + PAGE_MATCHES, this.count.peek())}`;
  }

  async #read(position: number): Promise<readonly Match[]> {
    const from = position - (position % PAGE_MATCHES);
    return (await this.#found.peek()?.matches(from, PAGE_MATCHES, { signal: this.#closed.signal })) ?? [];
  }

  /** A document that is still being indexed is searched as far as it goes, and again when it is whole. */
  async #search({ signal, onProgress }: JobControl): Promise<void> {
    const { engine, shown } = this.#context;
    const { document, trail: under } = this.#under;
    this.#marks.value = new MarkCache(engine, this.query, AbortSignal.any([signal, this.#closed.signal]));
    const show = (found: Search) => {
      if (found.count >= this.count.peek()) this.#found.value = found;
    };
    const search = (report: (found: Search) => void) =>
      searchDocument(engine, document, this.query, { under, signal, onProgress: report });
    if (!shown.isComplete.peek()) {
      show(await search(throttle(show)));
      await until(() => shown.isComplete.value, signal);
    }
    const showSoFar = throttle(show);
    const all = await search((found) => {
      if (found.count > 0) showSoFar(found);
      onProgress(found.progress);
    });
    show(all);
    performance.mark('lode:search-done');
  }
}

export type SearchState = Lent<OwnedSearchState>;
