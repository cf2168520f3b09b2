import type { Place, Problem } from '../document/findings.ts';
import type { DocumentPart } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import { type IndexedContainer, newContainer, newIndex, shifted } from '../index/sparse-index.ts';
import { joinSources, type Source, type Span, sliceSource } from '../source/source.ts';
import { type Findings, IndexedDocument } from './indexed-document.ts';
import type { Indexing } from './indexing.ts';
import { type ManyFiles, provenanceOf } from './provenance.ts';
import type { Segment } from './worker/copy-segments.ts';

/** A file that was opened, or the problem that kept it from opening. */
export type OpenedPart = { readonly name: string } & (
  | { readonly document: IndexedDocument }
  | { readonly problem: Problem }
);

/** Every call carries the list of sources, so only so many files are read where they lie. The rest are copied. */
const MOST_IN_PLACE = 256;
const MOST_COPIED_AT_ONCE = 2000;

/**
 * One document, made of others and of their indexes: an array of the items of arrays, or else a stream of all
 * top-level values. Small files are copied together into temporary ones.
 */
export class JoinedParts {
  readonly document: IndexedDocument;
  readonly isArray: boolean;
  readonly findings: Findings;
  readonly #outer: Indexing;
  readonly #records: IndexedContainer;
  readonly #parts: DocumentPart[] = [];
  readonly #files: ManyFiles = { starts: [], files: [] };
  readonly #texts = new Map<string | undefined, Source>();
  readonly #sources: Source[] = [];
  /** What is still to be copied, and what is then to be added to the index. */
  #segments: Segment[] = [];
  #waiting: (() => void)[] = [];
  #size = 0;
  #count = 0;
  #inPlace = 0;

  constructor(outer: Indexing, isArray: boolean) {
    const index = newIndex(outer.tuning.stride);
    this.#outer = outer;
    this.isArray = isArray;
    this.findings = { format: outer.findings.format, problems: [], problemCount: 0, notices: [] };
    this.document = new IndexedDocument(outer.engine, joinSources([]), index, this.findings);
    this.document.parts = this.#parts;
    this.document.files = this.#files;
    this.document.textOf = ({ file }) => this.#texts.get(file) ?? joinSources([]);
    this.#records = isArray ? newContainer('array', 0) : index.stream;
    if (isArray) index.containers.set(0, this.#records);
    if (isArray) this.#write('[');
  }

  get size(): number {
    return this.#size;
  }

  /** Returns whether the document has grown. */
  async add(part: OpenedPart): Promise<boolean> {
    if ('problem' in part) {
      this.addProblems([{ ...part.problem, file: part.name, documentOffset: this.#size }], 1);
      return false;
    }
    const { name, document } = part;
    const { root, source, index } = document;
    const count = this.isArray ? root.childCount : index.stream.childCount;
    const span = this.isArray ? { start: root.start + 1, end: root.end - 1 } : { start: 0, end: source.size };
    if (count > 0 && this.#count > 0) this.#write(this.isArray ? ',' : '\n');
    const shift = this.#size - span.start;
    this.#addFindings(name, document, span, shift);
    if (count === 0) return false;

    this.#files.starts.push(this.#size);
    this.#files.files.push({ name, shift, of: provenanceOf(document) });
    const before = this.#count;
    this.#count += count;
    this.#waiting.push(() => this.#addIndex(part, span, shift, { before, count }));
    const text = sliceSource(source, span);
    const { rangeBytes } = this.#outer.tuning;
    if (text.size >= rangeBytes && this.#inPlace++ < MOST_IN_PLACE) {
      await this.#flush(text);
      return true;
    }
    this.#write(text);
    const copied = this.document.source.size;
    const isDue = copied === 0 || this.#size - copied > Math.max(8 * rangeBytes, copied / 4);
    if (!isDue && this.#waiting.length < Math.max(MOST_COPIED_AT_ONCE, this.#parts.length / 4)) return false;
    await this.#flush();
    return true;
  }

  addProblems(problems: readonly Problem[], count: number): void {
    const { findings } = this;
    findings.problems.push(...problems.slice(0, LIMITS.problems - findings.problems.length));
    findings.problemCount += count;
  }

  async finish(): Promise<IndexedDocument> {
    if (this.isArray) this.#write(']');
    await this.#flush();
    this.document.index.stream.complete = this.#records.complete = this.document.complete = true;
    return this.document;
  }

  #write(segment: Segment): void {
    this.#segments.push(segment);
    this.#size += typeof segment === 'string' ? segment.length : segment.size;
  }

  async #flush(inPlace?: Source): Promise<void> {
    const { engine, folder, tuning, signal } = this.#outer;
    const segments = this.#segments.splice(0);
    if (segments.length > 0) {
      const request = { segments, folder: await folder.path(), writeBytes: tuning.writeBytes };
      this.#sources.push(await engine.call('copySegments', request, { signal }));
    }
    if (inPlace) this.#sources.push(inPlace);
    this.#size += inPlace?.size ?? 0;
    const { document } = this;
    document.source = joinSources(this.#sources);
    for (const addIndex of this.#waiting.splice(0)) addIndex();
    document.index.stream.end = this.#records.end = this.#size;
    document.index.stream.childCount = 1;
    this.#records.childCount = this.#count;
    await document.findRoot({ signal });
  }

  #addIndex(
    { name, document }: { name: string; document: IndexedDocument },
    span: Span,
    shift: number,
    { before, count }: { before: number; count: number },
  ): void {
    const { containers, stride } = this.document.index;
    const { checkpointOffsets, checkpointIndexes } = this.#records;
    const own = this.isArray ? document.index.containers.get(document.root.start) : document.index.stream;
    if (before > 0 && span.end + shift - (checkpointOffsets.at(-1) ?? 0) >= stride) {
      checkpointOffsets.push(span.start + shift);
      checkpointIndexes.push(before);
    }
    for (const offset of own?.checkpointOffsets ?? []) checkpointOffsets.push(offset + shift);
    for (const position of own?.checkpointIndexes ?? []) checkpointIndexes.push(position + before);
    for (const container of document.index.containers.values()) {
      if (container !== own) containers.set(container.start + shift, shifted(container, shift));
    }
    // The items of arrays inside an archive are one value here, unless all are items.
    const inner = document.parts && this.isArray === (document.root.kind === 'array') ? document.parts : undefined;
    if (!inner) this.#parts.push({ name, from: before, to: before + count });
    for (const part of inner ?? [])
      this.#parts.push({ name: `${name}/${part.name}`, from: before + part.from, to: before + part.to });
  }

  #addFindings(name: string, document: IndexedDocument, span: Span, shift: number): void {
    const moved = <Found extends Place>(place: Found): Found => {
      const file = place.file === undefined ? name : `${name}/${place.file}`;
      const offset = Math.max(span.start, Math.min(place.documentOffset ?? place.offset, span.end - 1));
      this.#texts.set(file, document.textAt(place));
      return { ...place, file, documentOffset: offset + shift };
    };
    const { notices, problems } = this.findings;
    this.addProblems(problems.length < LIMITS.problems ? document.problems.map(moved) : [], document.problemCount);
    for (const { kind, message, place } of document.notices) {
      const isTold = notices.some(
        (notice) => notice.kind === kind && (kind !== 'encoding' || notice.message.endsWith(message)),
      );
      if (!isTold && kind !== 'parts' && !kind.endsWith('-member'))
        notices.push(place ? { kind, message, place: moved(place) } : { kind, message: `${name}: ${message}` });
    }
  }
}
