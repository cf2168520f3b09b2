import type { Excerpt, Format, Notice, Place, Problem } from '../document/findings.ts';
import type { DocumentPart, JsonDocument, ReadOptions } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import { deserializeIndex, serializeIndex } from '../index/serialize.ts';
import type { SparseIndex } from '../index/sparse-index.ts';
import type { PatchedSource, Source } from '../source/source.ts';
import { TreeReader } from '../tree/tree-reader.ts';
import type { Origin } from './origin.ts';
import type { ManyFiles } from './provenance.ts';
import type { InputEngine } from './worker/tasks.ts';

const RAW_TEXT_REACH = 2048;

/** What the input layer has learned so far. */
export interface Findings {
  format: Format;
  problems: Problem[];
  problemCount: number;
  notices: Notice[];
}

/** What is kept beside the index. */
interface Summary {
  /** Of the source that was opened. */
  size: number;
  repairs?: Pick<PatchedSource, 'size' | 'patch'>;
  firstValue?: JsonNode;
  findings: Findings;
}

export class IndexedDocument extends TreeReader implements JsonDocument {
  complete = false;
  settledCount = 0;
  settledItems = 0;
  parts?: readonly DocumentPart[];
  /** The text that a place is in, if that is not the one under the source. */
  textOf?: (place: Place) => Source | undefined;
  /** Set if it was opened from one file that is more than plain JSON. */
  origin?: Origin;
  /** Set if it is made of several. */
  files?: ManyFiles;
  readonly #engine: InputEngine;
  readonly findings: Findings;

  constructor(engine: InputEngine, source: Source, index: SparseIndex, findings: Findings) {
    super(engine, source, index);
    this.#engine = engine;
    this.findings = findings;
  }

  static restore(engine: InputEngine, base: Source, bytes: Uint8Array): IndexedDocument | undefined {
    const stored = deserializeIndex<Summary>(bytes);
    if (stored?.extra.size !== base.size) return undefined;
    const { repairs, findings, firstValue } = stored.extra;
    const source: Source = repairs ? { kind: 'patched', base, ...repairs } : base;
    const document = new IndexedDocument(engine, source, stored.index, findings);
    document.firstValue = firstValue;
    document.complete = true;
    return document;
  }

  get indexedBytes(): number {
    return this.index.stream.end;
  }

  get format(): Format {
    return this.findings.format;
  }

  get problems(): readonly Problem[] {
    return this.findings.problems;
  }

  get problemCount(): number {
    return this.findings.problemCount;
  }

  get notices(): readonly Notice[] {
    return this.findings.notices;
  }

  get hasBadBytes(): boolean {
    return this.notices.some(({ kind }) => kind === 'bad-byte');
  }

  get written(): Source {
    return this.source.kind === 'patched' ? this.source.base : this.source;
  }

  /** Whether the text is a temporary file, and not the source that was opened. */
  get #isUnpacked(): boolean {
    return this.format.containers.length > 0 || this.format.encoding !== 'utf-8' || this.textOf !== undefined;
  }

  /** The text, as it was written, that a finding's place is in. */
  textAt(place: Place): Source {
    return this.textOf?.(place) ?? this.written;
  }

  rawText(place: Place, { signal }: ReadOptions = {}): Promise<Excerpt> {
    const request = { source: this.textAt(place), offset: place.offset, reach: RAW_TEXT_REACH };
    return this.#engine.call('readAround', request, { signal, priority: 'user-blocking' });
  }

  /** For a log, which is a stream even while it has one record. */
  becomeStream(): void {
    this.firstValue = undefined;
  }

  readFrom(copy: Source): void {
    if (this.#isUnpacked) return;
    this.source = this.source.kind === 'patched' ? { ...this.source, base: copy } : copy;
  }

  serialize(): Uint8Array<ArrayBuffer> {
    if (!this.complete) throw new Error('A document can be serialized only once indexing has ended.');
    const { source, firstValue } = this;
    const repairs = source.kind === 'patched' ? { size: source.size, patch: source.patch } : undefined;
    // An index of temporary files is of no use once they are gone.
    if (this.#isUnpacked || repairs?.patch.masks.length) return new Uint8Array();
    const summary: Summary = { size: this.written.size, repairs, firstValue, findings: this.findings };
    return serializeIndex(this.index, summary);
  }
}
