import { signal } from '@preact/signals';
import { messageOf } from './message-of.ts';

const MOST_PAGES = 400;
/** Few, so that a dragged scrollbar leaves no queue of pages that have gone by. */
const MOST_IN_FLIGHT = 4;

/** The pages of rows that a virtual list has shown lately. Reading it in a render or an effect subscribes to it. */
export class PageCache<Page> {
  /** Why a page could not be read. No more are requested until `retry`. */
  readonly error = signal<string>();
  readonly #pages = new Map<string, Page>();
  readonly #loading = new Map<string, Promise<Page>>();
  readonly #version = signal(0);

  get(key: string): Page | undefined {
    void this.#version.value;
    return this.#pages.get(key);
  }

  /** Loads a page unless too many are on their way. Ask again for what is still missing when the cache changes. */
  request(key: string, read: () => Promise<Page>): void {
    if (this.error.value || this.#loading.size >= MOST_IN_FLIGHT) return;
    this.load(key, read).catch((error) => {
      this.error.value = messageOf(error);
    });
  }

  load(key: string, read: () => Promise<Page>): Promise<Page> {
    const loading = this.#loading.get(key) ?? this.#read(key, read);
    this.#loading.set(key, loading);
    return loading;
  }

  retry(): void {
    this.error.value = undefined;
  }

  async #read(key: string, read: () => Promise<Page>): Promise<Page> {
    const page = await read().finally(() => this.#loading.delete(key));
    this.#pages.delete(key);
    this.#pages.set(key, page);
    const [oldest] = this.#pages.keys();
    if (oldest !== undefined && this.#pages.size > MOST_PAGES) this.#pages.delete(oldest);
    this.#version.value++;
    return page;
  }
}
