import { mapInOrder } from '../../pool/index.ts';
import type { Span } from '../source/source.ts';
import type { Indexing } from './indexing.ts';
import type { LiteralDialect } from './shared/repair-types.ts';
import type { Rewrite } from './shared/wrapping.ts';
import type { Producer } from './unpacking.ts';
import type { RewriteSettings, RewrittenStretch, Waypoint } from './worker/rewrite/rewrite-stretch.ts';

const START: Waypoint = [0, 0];

/** The rewriting of a text in some dialect as JSON, and the way back from its offsets to those of that text. */
export class TextRewriting {
  /** Where in the text as written each dialect was first met. */
  readonly dialects = new Map<LiteralDialect, number>();
  readonly outer: Indexing;
  readonly #settings: RewriteSettings;
  readonly #waypoints: Waypoint[] = [];

  constructor(outer: Indexing, { rewriting, framing, blanks }: Rewrite) {
    const { text, tuning } = outer;
    const patch = { blanks, masks: [], ending: '' };
    const source = blanks.length > 0 ? ({ kind: 'patched', size: text.size, base: text, patch } as const) : text;
    this.outer = outer;
    this.#settings = { source, rewriting, framing, blockBytes: tuning.writeBytes };
  }

  readonly produce: Producer = async (signal, onProgress) => {
    const { options, text, tuning } = this.outer;
    // A piece of a stream is held in memory as it is, and needs no temporary file for this either.
    const isSmall = options.piece && text.size <= 4 * tuning.rangeBytes;
    const folder = isSmall ? undefined : await this.outer.folder.path();
    let size = 0;
    for await (const { text, end, waypoints, dialects } of this.#stretches(folder, signal)) {
      for (const [offset, written] of waypoints) this.#waypoints.push([offset, size + written]);
      for (const [kind, offset] of dialects) if (!this.dialects.has(kind)) this.dialects.set(kind, offset);
      size += text.size;
      onProgress({ offset: end, part: text });
    }
    return [];
  };

  /** The offsets must be in order. */
  async traceBack(offsets: readonly number[]): Promise<number[]> {
    const groups = new Map<Waypoint, number[]>();
    for (const offset of offsets) {
      const from = this.#waypoints.findLast(([, written]) => written <= offset) ?? START;
      groups.set(from, [...(groups.get(from) ?? []), offset]);
    }
    const { engine, signal } = this.outer;
    const calls = [...groups].map(([from, offsets]) =>
      engine.call('traceBack', { ...this.#settings, from, offsets }, { signal }),
    );
    return (await Promise.all(calls)).flat();
  }

  /** The first is short, to show rows soon. Later ones are long, as each is a file, and shrink so as to end together. */
  #stretchFrom(start: number): Span {
    const { source, blockBytes } = this.#settings;
    const share = Math.min(start, source.size - start) / this.outer.engine.size / 2;
    return { start, end: start + (start === 0 ? blockBytes : Math.max(8 * blockBytes, Math.ceil(share))) };
  }

  *#plan(): Generator<Span> {
    for (let span = this.#stretchFrom(0); span.start < this.#settings.source.size; span = this.#stretchFrom(span.end))
      yield span;
  }

  /** Lines are rewritten on every core. In other text, only the stretch before knows where a token starts. */
  async *#stretches(folder: string | undefined, signal: AbortSignal): AsyncGenerator<RewrittenStretch, void> {
    const { engine } = this.outer;
    const { source, framing } = this.#settings;
    const rewrite = (stretch: Span, signal: AbortSignal) =>
      engine.call('rewriteStretch', { ...this.#settings, folder, stretch }, { signal, priority: 'background' });
    if (framing === 'lines') return yield* mapInOrder(this.#plan(), rewrite, { ahead: engine.size + 1, signal });
    for (let start = 0; start < source.size; ) {
      const stretch = await rewrite(this.#stretchFrom(start), signal);
      yield stretch;
      start = stretch.end;
    }
  }
}
