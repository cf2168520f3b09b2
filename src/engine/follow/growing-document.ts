import { type Owned, owned } from '../../common/ownership.ts';
import { LINE_FEED } from '../../kernel/assembly/scan/bytes.ts';
import { PLAIN_FORMAT, type Place } from '../document/findings.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import { FIRST_PLACE } from '../index/shared/advance-place.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { newIndex, type SparseIndex, shifted } from '../index/sparse-index.ts';
import { IndexedDocument } from '../input/indexed-document.ts';
import { lastLogLineEnd } from '../input/shared/split-lines.ts';
import type { InputEngine } from '../input/worker/tasks.ts';
import { readSpan } from '../source/read.ts';
import { joinSources, type Source, sliceSource } from '../source/source.ts';
import { TemporaryFolder } from '../source/temporary-folder.ts';
import { concat } from './cursor.ts';
import { LineOpener } from './line-opener.ts';
import { appendPart, FILE_BYTES, type PartStore, sliceParts } from './parts.ts';

/** How far back from the end a record that a container runtime has split is looked for. */
const SPLIT_RECORD_BYTES = 2 ** 22;
const LINE_END = Uint8Array.of(LINE_FEED);

/** A stream with no records yet. */
export function emptyDocument(engine: InputEngine): Owned<JsonDocument> {
  const findings = { format: PLAIN_FORMAT, problems: [], problemCount: 0, notices: [] };
  const document = new IndexedDocument(engine, joinSources([]), newIndex(DEFAULT_TUNING.stride), findings);
  document.complete = document.index.stream.complete = true;
  return owned(document, async () => {});
}

function indexed(document: JsonDocument): IndexedDocument {
  if (document instanceof IndexedDocument) return document;
  throw new TypeError('Only a document that was opened can grow.');
}

/** The source with `copy` in place of each file on disk that it stands on. */
function onCopy(source: Source, copy: Source): Source {
  if ('base' in source) return { ...source, base: onCopy(source.base, copy) };
  if ('parts' in source) return { ...source, parts: source.parts.map((part) => onCopy(part, copy)) };
  return source.kind === 'handle' || (source.kind === 'blob' && source.blob instanceof File) ? copy : source;
}

async function endsLine(source: Source): Promise<boolean> {
  return source.size === 0 || (await readSpan(source, { start: source.size - 1, end: source.size }))[0] === LINE_FEED;
}

/**
 * Makes a complete document grow in place as its log does. New lines are opened on their own, and their text and index
 * are joined on. The document can be read until this is closed.
 */
export class GrowingDocument {
  readonly #engine: InputEngine;
  readonly #document: IndexedDocument;
  readonly #opener: LineOpener;
  readonly #folder = new TemporaryFolder();
  readonly #fileBytes: number;
  readonly #inPlace: Owned<JsonDocument>[] = [];
  /** The document's source: as it was opened, and what has been added. */
  #opened: Source;
  #added: readonly Source[] = [];
  /** How much of the log, as it was written, is in the document. */
  #read: number;
  /** The last place in the log whose line is known. */
  #known: Place;
  #hasBegun = false;

  /** The document has the records in the first `size` bytes of the log. Any half line after them is no longer damage. */
  constructor(engine: InputEngine, document: JsonDocument, size: number, fileBytes = FILE_BYTES) {
    this.#engine = engine;
    this.#document = indexed(document);
    this.#opener = new LineOpener(engine);
    this.#fileBytes = fileBytes;
    this.#opened = document.source;
    this.#read = size;
    const { findings, index, format } = this.#document;
    const landmarks = format.rewritings?.length ? [] : index.landmarks;
    this.#known = landmarks.findLast(({ offset }) => offset <= size) ?? FIRST_PLACE;
    const problems = findings.problems.filter(({ offset }) => offset < size);
    findings.problemCount -= findings.problems.length - problems.length;
    findings.problems = problems;
    this.#document.becomeStream();
  }

  /** Reads what was opened from a copy, as the file itself may be emptied. */
  readFrom(copy: Source): void {
    this.#opened = onCopy(this.#opened, copy);
    this.#document.source = joinSources([this.#opened, ...this.#added]);
  }

  /** `log` is all of it as it was written, up to the end of a line. One call at a time. Returns whether it had more. */
  async extend(log: readonly Source[], signal?: AbortSignal): Promise<boolean> {
    const text = joinSources(log);
    this.#document.textOf = () => text;
    const start = this.#read;
    const tailStart = Math.max(start, text.size - SPLIT_RECORD_BYTES);
    const end = tailStart + lastLogLineEnd(await readSpan(text, { start: tailStart, end: text.size }));
    if (end <= tailStart) return false;
    if (!this.#hasBegun) await this.#opener.skip(sliceSource(text, { start: 0, end: start }), signal);

    const piece = await this.#opener.open(sliceParts(log, { start, end }), { signal });
    try {
      if (piece.problemCount + piece.notices.length > 0) await this.#countLines(text, signal);
      const { index } = indexed(piece);
      const shift = index.stream.childCount > 0 ? await this.#addText(piece.source, signal) : undefined;
      if (shift !== undefined) this.#addIndex(index, shift);
      this.#addFindings(piece, shift);
      this.#read = end;
      this.#hasBegun = true;
      return true;
    } finally {
      if (this.#added.includes(piece.source)) this.#inPlace.push(piece);
      else await piece.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#folder, ...this.#inPlace].map((each) => each.close()));
  }

  /** Lines are counted only when a finding needs its place. */
  async #countLines(source: Source, signal?: AbortSignal): Promise<void> {
    const request = { source, from: this.#known, offsets: [this.#read] };
    for (const { place } of await this.#engine.call('survey', request, { signal })) this.#known = place;
  }

  /** Returns where the text starts in the document. A large one is read where it lies. */
  async #addText(text: Source, signal?: AbortSignal): Promise<number> {
    const store: PartStore = {
      engine: this.#engine,
      folder: () => this.#folder.path(),
      signal,
      fileBytes: this.#fileBytes,
    };
    const { source } = this.#document;
    const gap = (await endsLine(source)) ? new Uint8Array() : LINE_END;
    this.#added =
      text.size >= this.#fileBytes
        ? [...(await appendPart(store, this.#added, gap)), text]
        : await appendPart(store, this.#added, concat(gap, await readSpan(text, { start: 0, end: text.size })));
    return source.size + gap.length;
  }

  #addIndex(own: SparseIndex, shift: number): void {
    const document = this.#document;
    const { stream, containers, stride } = document.index;
    document.source = joinSources([this.#opened, ...this.#added]);
    const { checkpointOffsets, checkpointIndexes, childCount } = stream;
    const end = document.source.size;
    if (childCount > 0 && end - (checkpointOffsets.at(-1) ?? 0) >= stride) {
      checkpointOffsets.push(shift);
      checkpointIndexes.push(childCount);
    }
    for (const offset of own.stream.checkpointOffsets) checkpointOffsets.push(offset + shift);
    for (const position of own.stream.checkpointIndexes) checkpointIndexes.push(position + childCount);
    for (const container of own.containers.values()) containers.set(container.start + shift, shifted(container, shift));
    stream.end = end;
    stream.childCount += own.stream.childCount;
  }

  /** There is no `shift` for lines that had no record. */
  #addFindings({ problems, problemCount, notices }: JsonDocument, shift: number | undefined): void {
    const { findings } = this.#document;
    const moved = <Found extends Place>(place: Found): Found => ({
      ...place,
      offset: place.offset + this.#read,
      line: place.line + this.#known.line - 1,
      documentOffset: shift === undefined ? this.#document.source.size : shift + (place.documentOffset ?? place.offset),
    });
    const listed = problems.slice(0, LIMITS.problems - findings.problems.length);
    if (listed.length > 0) findings.problems = [...findings.problems, ...listed.map(moved)];
    findings.problemCount += problemCount;
    for (const { place, ...notice } of notices) {
      if (!findings.notices.some(({ kind }) => kind === notice.kind))
        findings.notices.push({ ...notice, place: place && moved(place) });
    }
  }
}
