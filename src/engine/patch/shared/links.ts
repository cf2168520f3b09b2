import { countUpTo } from '../../../common/count-up-to.ts';
import type { Span } from '../../source/source.ts';

/** Stretches that the edited text has from the original, in the edited text's order. It is plain data. */
export interface Stretches {
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  /** Where each starts in the original. */
  readonly origins: Float64Array;
}

/** Which bytes of the edited text are which of the original. */
export class Links {
  readonly #stretches: Stretches;
  #byOrigin: { readonly order: Uint32Array; readonly origins: Float64Array } | undefined;

  constructor(stretches: Stretches) {
    this.#stretches = stretches;
  }

  /** Where a byte of the edited text was. */
  originOf(offset: number): number | undefined {
    const { starts, ends, origins } = this.#stretches;
    const at = countUpTo(starts, offset) - 1;
    return offset < (ends[at] ?? 0) ? (origins[at] ?? 0) + offset - (starts[at] ?? 0) : undefined;
  }

  /** Where a byte of the original is now. */
  fateOf(origin: number): number | undefined {
    const { starts, ends, origins } = this.#stretches;
    if (!this.#byOrigin) {
      const order = Array.from(origins.keys()).sort((a, b) => (origins[a] ?? 0) - (origins[b] ?? 0));
      this.#byOrigin = {
        order: new Uint32Array(order),
        origins: new Float64Array(order).map((at) => origins[at] ?? 0),
      };
    }
    const at = this.#byOrigin.order[countUpTo(this.#byOrigin.origins, origin) - 1] ?? -1;
    const offset = (starts[at] ?? 0) + origin - (origins[at] ?? 0);
    return offset < (ends[at] ?? 0) ? offset : undefined;
  }

  /** For how many bytes the edited text from `offset` on is the original from `origin` on. */
  sharedLength(origin: number, offset: number): number {
    const { starts, ends, origins } = this.#stretches;
    const at = countUpTo(starts, offset) - 1;
    return origins[at] === origin - offset + (starts[at] ?? 0) ? Math.max(0, (ends[at] ?? 0) - offset) : 0;
  }

  /** Those that reach into some spans of the edited text, which do not overlap. */
  within(spans: readonly Span[]): Stretches {
    const { starts, ends, origins } = this.#stretches;
    const chosen: number[] = [];
    for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
      const first = Math.max(countUpTo(ends, start), (chosen.at(-1) ?? -1) + 1);
      for (let at = first; (starts[at] ?? end) < end; at++) chosen.push(at);
    }
    const pick = (numbers: Float64Array) => new Float64Array(chosen).map((at) => numbers[at] ?? 0);
    return { starts: pick(starts), ends: pick(ends), origins: pick(origins) };
  }
}
