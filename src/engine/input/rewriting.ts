import { mapInOrder } from '../../pool/index.ts';
import type { Problem } from '../document/findings.ts';
import { LIMITS } from '../document/limits.ts';
import { blobRunLength } from '../index/plan-runs.ts';
import type { ScannedRange, Tally } from '../index/worker/scan-range.ts';
import { isReadFromBlob, type Source, type Span } from '../source/source.ts';
import type { Findings } from './indexed-document.ts';
import type { Indexing } from './indexing.ts';
import type { RewrittenText } from './origin.ts';
import type { LiteralDialect } from './shared/repair-types.ts';
import { withinLine } from './shared/text-around.ts';
import type { Rewrite } from './shared/wrapping.ts';
import { traceBack } from './trace-back.ts';
import type { Producer } from './unpacking.ts';
import type { RewriteSettings } from './worker/rewrite/blocks.ts';
import type { RewrittenStretch, Waypoint } from './worker/rewrite/rewrite-stretch.ts';
import type { PlainLine } from './worker/rewrite/scan-log.ts';

const START: Waypoint = [0, 0];
/** Every call on a log carries its waypoints, so in a huge one they stand further apart. */
const MOST_WAYPOINTS = 2 ** 14;

function moved(range: ScannedRange, by: number): ScannedRange {
  const [nonFinite, badBytes, escapedBytes] = [range.nonFinite, range.badBytes, range.escapedBytes].map(
    ({ count, firstOffset }) => ({ count, firstOffset: firstOffset + by }),
  ) as [Tally, Tally, Tally];
  return { ...range, start: range.start + by, end: range.end + by, nonFinite, badBytes, escapedBytes };
}

/** The rewriting of a text in some dialect as JSON, and the way back from its offsets to those of that text. */
export class TextRewriting {
  /** Where in the text as written each dialect was first met. */
  readonly dialects = new Map<LiteralDialect, number>();
  /** Ranges of the rewritten text that were scanned on the way, for the index to take. */
  readonly scanned: ScannedRange[] = [];
  readonly outer: Indexing;
  readonly #settings: RewriteSettings;
  readonly #waypoints: Waypoint[] = [];
  readonly #plainLines: PlainLine[] = [];
  #plainLineCount = 0;
  #size = 0;

  constructor(outer: Indexing, { rewriting, framing, blanks }: Rewrite) {
    const { text, tuning } = outer;
    const patch = { blanks, masks: [], ending: '' };
    const source = blanks.length > 0 ? ({ kind: 'patched', size: text.size, base: text, patch } as const) : text;
    const logBlockBytes = Math.ceil(Math.max(tuning.writeBytes / 4, text.size / MOST_WAYPOINTS));
    this.outer = outer;
    this.#settings = {
      source,
      rewriting,
      framing,
      blockBytes: rewriting === 'prefixes' ? logBlockBytes : tuning.writeBytes,
    };
  }

  get record(): RewrittenText {
    return { settings: this.#settings, waypoints: this.#waypoints, written: this.outer.text };
  }

  readonly produce: Producer = async (signal, onProgress) => {
    const stretches = this.#settings.rewriting === 'prefixes' ? this.#ofLog(signal) : this.#inFiles(signal);
    for await (const { text, end, waypoints, dialects } of stretches) {
      for (const [offset, written] of waypoints) this.#waypoints.push([offset, this.#size + written]);
      for (const [kind, offset] of dialects) if (!this.dialects.has(kind)) this.dialects.set(kind, offset);
      this.#size += text.size;
      onProgress({ offset: end, part: text });
    }
    return [];
  };

  /** Adds a log's lines of plain text to the problems of the layer that it ended up as. */
  async reportPlainLines(findings: Findings): Promise<void> {
    const lines = this.#plainLines;
    // Their places are those of the text that was scanned, in which colour codes and a byte-order mark are gone.
    const moved = lines.filter(({ line }) => this.outer.original || line === 1);
    const asWritten = await this.outer.survey(moved.map(({ offset }) => offset));
    const problems = lines.map(({ documentOffset, ...line }, at): Problem => {
      const found = asWritten[at];
      const where = found ? { ...found.place, excerpt: withinLine(found.around) } : line;
      return { ...where, documentOffset, cause: 'This line is plain text.', effect: 'The line is skipped.' };
    });
    findings.problems = [...findings.problems, ...problems]
      .sort((a, b) => a.offset - b.offset)
      .slice(0, LIMITS.problems);
    findings.problemCount += this.#plainLineCount;
  }

  /** The offsets must be in order. */
  traceBack(offsets: readonly number[]): Promise<number[]> {
    return traceBack(this.outer.engine, this.record, offsets, this.outer.signal);
  }

  /** The first is short, to show rows soon. Later ones are long, as each is a source, and shrink so as to end together. */
  #stretchFrom(start: number): Span {
    const { source, blockBytes, rewriting } = this.#settings;
    const { engine, tuning } = this.outer;
    if (start === 0) return { start, end: blockBytes };
    const share = Math.min(start, source.size - start) / engine.size / 2;
    // Opening a blob's stream costs as much as reading 8 MB from it.
    const least =
      rewriting === 'prefixes' && isReadFromBlob(source)
        ? blobRunLength(source.size, tuning, engine.size)
        : 8 * tuning.writeBytes;
    return { start, end: start + Math.ceil(Math.max(least, share)) };
  }

  *#plan(): Generator<Span> {
    const { size } = this.#settings.source;
    for (let span = this.#stretchFrom(0); span.start < size; span = this.#stretchFrom(span.end)) yield span;
  }

  #onEveryCore<Result>(work: (stretch: Span, signal: AbortSignal) => Promise<Result>, signal: AbortSignal) {
    return mapInOrder(this.#plan(), work, { ahead: this.outer.engine.size + 1, signal });
  }

  /** A log is quick to rewrite, so that is done for each read, and nothing is written. */
  async *#ofLog(signal: AbortSignal): AsyncGenerator<RewrittenStretch, void> {
    const { engine, tuning } = this.outer;
    const scan = (stretch: Span, signal: AbortSignal) =>
      engine.call('scanLog', { ...this.#settings, stretch, stride: tuning.stride }, { signal, priority: 'background' });
    let linesBefore = 0;
    for await (const { waypoints, ranges, plainLines, plainLineCount, lineFeeds } of this.#onEveryCore(scan, signal)) {
      for (const { line, documentOffset, ...rest } of plainLines.slice(0, LIMITS.problems - this.#plainLines.length)) {
        this.#plainLines.push({ ...rest, line: linesBefore + line, documentOffset: this.#size + documentOffset });
      }
      this.#plainLineCount += plainLineCount;
      linesBefore += lineFeeds;
      const baseOffsets = Float64Array.from(waypoints, ([offset]) => offset);
      const offsets = Float64Array.from(waypoints, ([, written]) => written);
      const [end, size] = waypoints.at(-1) ?? START;
      for (const [at, range] of ranges.entries()) this.scanned.push(moved(range, this.#size + (offsets[at] ?? 0)));
      const text: Source = { kind: 'prefixed', size, base: this.#settings.source, baseOffsets, offsets };
      yield { text, end, waypoints, dialects: new Map() };
    }
  }

  /** Lines are rewritten on every core. In other text, only the stretch before knows where a token starts. */
  async *#inFiles(signal: AbortSignal): AsyncGenerator<RewrittenStretch, void> {
    const { engine, options, tuning } = this.outer;
    const { source, framing } = this.#settings;
    // A piece of a stream is held in memory as it is, and needs no temporary file for this either.
    const folder = options.piece && source.size <= 4 * tuning.rangeBytes ? undefined : await this.outer.folder.path();
    const rewrite = (stretch: Span, signal: AbortSignal) =>
      engine.call('rewriteStretch', { ...this.#settings, folder, stretch }, { signal, priority: 'background' });
    if (framing === 'lines') return yield* this.#onEveryCore(rewrite, signal);
    for (let start = 0; start < source.size; ) {
      const stretch = await rewrite(this.#stretchFrom(start), signal);
      yield stretch;
      start = stretch.end;
    }
  }
}
