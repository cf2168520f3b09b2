import { signal } from '@preact/signals';
import type { Engine } from '../../engine/engine.ts';
import type { SearchQuery } from '../../engine/search/shared/types.ts';
import type { Label, Mark } from '../../engine/search/worker/marks.ts';

const MOST_LABELS = 5000;

const keyOf = ({ part, text }: Label) => `${part} ${text}`;

/** The highlights of the labels on screen. A worker finds them, as an expression could hold up the page for ever. */
export class MarkCache {
  readonly #engine: Engine;
  readonly #query: SearchQuery;
  readonly #signal: AbortSignal;
  readonly #marks = new Map<string, readonly Mark[]>();
  readonly #version = signal(0);
  readonly #wanted: Label[] = [];

  constructor(engine: Engine, query: SearchQuery, signal: AbortSignal) {
    this.#engine = engine;
    this.#query = query;
    this.#signal = signal;
  }

  /** None at first. A render that asks is run again once they are known. */
  get(label: Label): readonly Mark[] {
    void this.#version.value;
    const known = this.#marks.get(keyOf(label));
    if (known) return known;
    if (this.#marks.size > MOST_LABELS) this.#marks.clear();
    this.#marks.set(keyOf(label), []);
    if (this.#wanted.push(label) === 1) queueMicrotask(() => this.#find());
    return [];
  }

  async #find(): Promise<void> {
    const labels = this.#wanted.splice(0);
    // Whatever is wrong with the query, the search itself says so.
    const found = await this.#engine
      .call('markLabels', { query: this.#query, labels }, { signal: this.#signal })
      .catch(() => []);
    for (const [position, label] of labels.entries()) this.#marks.set(keyOf(label), found[position] ?? []);
    if (found.some((marks) => marks.length > 0)) this.#version.value++;
  }
}
