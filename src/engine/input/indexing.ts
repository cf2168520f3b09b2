import { PLAIN_FORMAT, type Place, type Rewriting } from '../document/findings.ts';
import { buildIndex } from '../index/build-index.ts';
import { IndexBuilder } from '../index/index-builder.ts';
import { FIRST_PLACE } from '../index/shared/advance-place.ts';
import { overlapOf } from '../index/shared/overlap.ts';
import { DEFAULT_TUNING, type Tuning } from '../index/shared/tuning.ts';
import type { IndexedContainer } from '../index/sparse-index.ts';
import type { Fault, ScannedRange } from '../index/worker/scan-range.ts';
import type { Source } from '../source/source.ts';
import type { LentFolder } from '../source/temporary-folder.ts';
import { type Findings, IndexedDocument } from './indexed-document.ts';
import type { PlainNotice } from './notices.ts';
import type { OpenOptions, Progress } from './open-options.ts';
import type { RewrittenText } from './origin.ts';
import type { Surroundings } from './shared/text-around.ts';
import type { InputEngine } from './worker/tasks.ts';

/** The last bytes of a partial source may be half a word or half an escape, which would pass for a fault. */
const PARTIAL_MARGIN = 16;
export const BYTE_ORDER_MARK_BYTES = 3;

/** Where a text that was rewritten came from. */
export interface Original {
  readonly outer: Indexing;
  readonly scanned: ScannedRange[];
  readonly record: RewrittenText;
  reportPlainLines(findings: Findings): Promise<void>;
  traceBack(offsets: readonly number[]): Promise<number[]>;
}

/** One text on its way to being a document. */
export class Indexing {
  readonly engine: InputEngine;
  /** As it was written, without repairs. */
  text: Source;
  /** What the text was decoded from, if it was. */
  encoded: Source | undefined;
  readonly options: OpenOptions;
  readonly tuning: Tuning;
  readonly builder: IndexBuilder;
  readonly findings: Findings = { format: PLAIN_FORMAT, problems: [], problemCount: 0, notices: [] };
  readonly folder: LentFolder;
  readonly original: Original | undefined;
  document: IndexedDocument;
  /** Where the kernel has stopped. */
  fault: Fault | undefined;
  /** What the rest of the text is still coming from. */
  #origin: { readonly progress: Progress } | undefined;
  #publishedBytes = 0;
  #firstChange = Number.POSITIVE_INFINITY;
  /** The landmarks end where the kernel stopped, so a text that was rewritten has none but this. */
  #lastSurveyed = FIRST_PLACE;

  constructor(engine: InputEngine, text: Source, options: OpenOptions, folder: LentFolder, original?: Original) {
    this.original = original;
    this.engine = engine;
    this.text = text;
    this.options = options;
    this.folder = folder;
    this.tuning = options.tuning ?? DEFAULT_TUNING;
    this.builder = new IndexBuilder(this.tuning.stride);
    this.document = this.#newDocument(text);
  }

  get signal(): AbortSignal | undefined {
    return this.options.signal;
  }

  /** The layer whose text is as it was written. */
  get asWritten(): Indexing {
    return this.original?.outer.asWritten ?? this;
  }

  isRewrittenBy(rewriting: Rewriting): boolean {
    return this.findings.format.rewritings?.includes(rewriting) === true;
  }

  /** How far the text is known to be whole. */
  get arrivedUntil(): number {
    return this.options.partial ? Math.max(0, this.text.size - PARTIAL_MARGIN) : Number.POSITIVE_INFINITY;
  }

  /** After `advance`, whether all of the source was JSON. */
  get isSound(): boolean {
    return !this.fault && (this.builder.isAfterTopLevelValue || this.options.partial === true);
  }

  /** Whether any of it has been given to `onProgress`. */
  get isShown(): boolean {
    return this.#publishedBytes > 0;
  }

  get progress(): Progress {
    return this.#origin?.progress ?? { step: 'indexing', done: this.builder.offset, total: this.document.source.size };
  }

  /** Goes on with a text that has the last one at its start. Without an `origin`, that is all of it. */
  grow(text: Source, origin?: { readonly progress: Progress }): void {
    this.text = this.document.source = text;
    this.#origin = origin;
  }

  /** Takes the ranges that the text has reached out of a list of some that were scanned as if after a top-level value. */
  async takeScanned(scanned: ScannedRange[]): Promise<void> {
    const { builder, text } = this;
    const { offset } = builder;
    for (const range of scanned.splice(0, scanned.findLastIndex(({ end }) => end <= text.size) + 1)) {
      if (!this.fault && range.start === builder.offset && (range.start === 0 || builder.isAfterTopLevelValue))
        builder.add(range);
    }
    if (builder.offset > offset) await this.#publish();
  }

  /** Stops so far before the text's present end that no scan looks there, and so finds only faults that are real. */
  advanceWhileGrowing(): Promise<void> {
    return this.advance(this.text.size - overlapOf(this.tuning.cutWindow));
  }

  /** Indexes up to the first fault, or to a cut soon after `goal`. */
  async advance(goal = Number.POSITIVE_INFINITY): Promise<void> {
    const { engine, builder, tuning, signal } = this;
    const { source } = this.document;
    this.fault ??= await buildIndex(engine, source, builder, {
      tuning,
      signal,
      strict: this.options.strict ?? false,
      goal,
      limit: Math.min(source.size, this.arrivedUntil),
      onRange: () => this.#publish(),
    });
  }

  /** Goes on with a source that differs from the last from `offset` on. */
  changeSource(source: Source, offset: number): void {
    this.builder.rewind(offset);
    this.fault = undefined;
    this.#firstChange = Math.min(this.#firstChange, offset);
    this.document.source = source;
    if (offset >= this.#publishedBytes) return;
    // Rows that were shown are no longer true.
    this.document = this.#newDocument(source);
    this.#publishedBytes = 0;
  }

  /** The places of offsets in the text, which must be in order. */
  async survey(offsets: readonly number[]): Promise<Surroundings[]> {
    const [first] = offsets;
    if (first === undefined) return [];
    if (this.original) {
      const found = await this.original.outer.survey(await this.original.traceBack(offsets));
      return found.map(({ place, around }, at) => ({ place: { ...place, documentOffset: offsets[at] }, around }));
    }
    const { landmarks } = this.builder.index;
    // A patch keeps every line in its place, but a blanked character of several bytes takes several columns.
    const nearest = landmarks.findLast(({ offset }) => offset <= first) ?? FIRST_PLACE;
    const from = landmarks.findLast(
      ({ offset, line }) => line < nearest.line || offset <= Math.min(first, this.#firstChange),
    );
    const last = this.#lastSurveyed;
    const isLastNearer = last.offset <= first && last.offset > Math.max(from?.offset ?? 0, BYTE_ORDER_MARK_BYTES);
    const request = { source: this.text, from: isLastNearer ? last : (from ?? FIRST_PLACE), offsets };
    const found = await this.engine.call('survey', request, { signal: this.signal });
    this.#lastSurveyed = found.at(-1)?.place ?? last;
    return found;
  }

  async placeOf(offset: number): Promise<Place | undefined> {
    return (await this.survey([offset]))[0]?.place;
  }

  async tell(kind: PlainNotice, offset: number): Promise<void> {
    const { NOTICES } = await import('./notices.ts');
    this.findings.notices.push({ kind, message: NOTICES[kind], place: await this.placeOf(offset) });
  }

  async finish(): Promise<IndexedDocument> {
    const { builder, document, options } = this;
    if (this.isSound && !options.partial) builder.finish();
    const { nonFinite, badBytes, escapedBytes } = builder;
    if (nonFinite.count > 0) await this.tell('non-finite', nonFinite.firstOffset);
    if (escapedBytes.count > 0 && !options.encoding && !options.strict)
      await this.tell('escaped-bytes', escapedBytes.firstOffset);
    if (badBytes.count > 0) {
      const bytes =
        badBytes.count === 1
          ? 'A byte that is not UTF-8 is'
          : `${badBytes.count.toLocaleString('en')} bytes that are not UTF-8 are`;
      const place = await this.placeOf(badBytes.firstOffset);
      this.findings.notices.push({ kind: 'bad-byte', message: `${bytes} read as “\ufffd”.`, place });
    }
    if (options.piece && !options.partial) {
      for (const { place } of await this.survey([this.text.size])) options.piece.onEnd(place);
    }
    await document.findRoot({ signal: this.signal });
    document.complete = !options.partial;
    void options.onProgress?.(document, this.progress);
    return document;
  }

  #newDocument(source: Source): IndexedDocument {
    const document = new IndexedDocument(this.engine, source, this.builder.index, this.findings);
    if (this.original) document.textOf = () => this.asWritten.text;
    return document;
  }

  /** A repair starts at a checkpoint a record's length before its fault. A bad byte may yet change the encoding. */
  #settle(): void {
    const { builder, document, tuning, options } = this;
    if (options.partial || options.isPart || builder.badBytes.count > 0) return;
    const settledIn = ({ checkpointOffsets, checkpointIndexes }: IndexedContainer) =>
      checkpointIndexes[checkpointOffsets.findLastIndex((at) => at <= builder.offset - tuning.recordBytes)] ?? 0;
    const count = settledIn(builder.index.stream);
    // One value alone may turn out to be the root, and no stream.
    if (count > 1) document.settledCount = count;
    const array = document.root.kind === 'array' && builder.index.containers.get(document.root.start);
    if (array) document.settledItems = settledIn(array);
  }

  async #publish(): Promise<void> {
    await this.document.findRoot({ signal: this.signal });
    this.#publishedBytes = this.builder.offset;
    this.#settle();
    await this.options.onProgress?.(this.document, this.progress);
  }
}
