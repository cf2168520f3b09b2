import { joinSources, type Source } from '../source/source.ts';
import { unpackBzip2InParallel } from './bzip2-in-parallel.ts';
import type { Indexing } from './indexing.ts';
import type { Progress } from './open-options.ts';
import type { Flaw } from './shared/container-flaws.ts';
import type { Coding } from './shared/wrapping.ts';
import type { UnpackProgress } from './worker/unpack/unpack.ts';

/** Makes the text inside a layer, part by part, and gives the damage that it met. */
export type Producer = (signal: AbortSignal, onProgress: (progress: UnpackProgress) => void) => Promise<Flaw[]>;

/** The unpacking of one layer, which goes on in the pool however slowly its text is read. */
export class Unpacking {
  progress: Progress;
  /** Known once `texts` has ended. */
  flaws: readonly Flaw[] = [];
  readonly #outer: Indexing;
  readonly #produce: Producer;
  readonly #parts: Source[] = [];
  #wake = () => {};

  constructor(outer: Indexing, produce: Producer, step: Progress['step'] = 'unpacking') {
    this.#outer = outer;
    this.#produce = produce;
    this.progress = { step, done: 0, total: outer.text.size };
  }

  /** All the text that has come out, each time there is more. Leaving early cancels. */
  async *texts(): AsyncGenerator<Source, void> {
    const left = new AbortController();
    const { signal = left.signal } = this.#outer;
    let hasEnded = false;
    const end = () => {
      hasEnded = true;
      this.#wake();
    };
    const work = this.#produce(AbortSignal.any([signal, left.signal]), this.#report);
    work.then(end, end);
    try {
      for (let given = 0; given < this.#parts.length || !hasEnded; ) {
        if (given < this.#parts.length) {
          given = this.#parts.length;
          yield joinSources(this.#parts);
        } else {
          await new Promise<void>((resolve) => {
            this.#wake = resolve;
          });
        }
      }
      this.flaws = await work;
    } finally {
      left.abort();
    }
  }

  readonly #report = ({ offset, part }: UnpackProgress) => {
    this.progress = { ...this.progress, done: offset };
    this.#outer.options.onUnpack?.(this.progress);
    if (!part) return;
    this.#parts.push(part);
    this.#wake();
  };
}

export function decoding({ engine, text: source, folder, tuning }: Indexing, coding: Coding): Producer {
  return async (signal, onProgress) => {
    const request = { source, folder: await folder.path(), writeBytes: tuning.writeBytes };
    return 'packing' in coding && coding.packing === 'bzip2'
      ? unpackBzip2InParallel(engine, request, { signal, onProgress })
      : engine.call('unpack', { ...request, coding }, { signal, onProgress });
  };
}
