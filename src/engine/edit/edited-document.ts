import { ARRAY, IN_STRING } from '../../kernel/assembly/scan/codes.ts';
import type { Place, Problem } from '../document/findings.ts';
import type { DocumentPart, JsonDocument, ReadOptions } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import { decodeHead } from '../document/strings.ts';
import { mendIndex } from '../index/mend-index.ts';
import { DEFAULT_TUNING, type Tuning } from '../index/shared/tuning.ts';
import type { SparseIndex } from '../index/sparse-index.ts';
import { explainEnd, explainFault } from '../input/explain-syntax-fault.ts';
import { readSpan } from '../source/read.ts';
import { type Source, sizeOf } from '../source/source.ts';
import { TreeReader } from '../tree/tree-reader.ts';
import { AddedText } from './added-text.ts';
import { type Change, tooManyPlaces } from './change.ts';
import { type ChangeMark, changeMark, type MarkedNode } from './change-mark.ts';
import { editedSources, endingOf, originalSource } from './edited-sources.ts';
import { PieceTable } from './piece-table.ts';
import { EditError } from './shared/edit-error.ts';
import type { EditEngine } from './worker/tasks.ts';

const FAULT_TEXT_BYTES = 256;

/** A change would leave text that is not JSON. */
export class BrokenTextError extends EditError {
  /** In the version that it would make. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

interface Version {
  readonly changes: readonly Change[];
  readonly table: PieceTable;
  readonly added: AddedText;
  readonly source: Source;
  readonly written: Source;
  readonly index: SparseIndex;
}

/** A document with some changes laid over it. It never changes itself: `after` gives another. Nothing needs closing. */
export class EditedDocument extends TreeReader implements JsonDocument {
  readonly engine: EditEngine;
  /** As it was opened. It must stay open, and must not grow. */
  readonly original: JsonDocument;
  readonly changes: readonly Change[];
  readonly table: PieceTable;
  readonly written: Source;
  readonly complete = true;
  readonly settledCount = 0;
  readonly settledItems = 0;
  problems: readonly Problem[];
  parts: readonly DocumentPart[] | undefined;
  readonly #added: AddedText;
  readonly #tuning: Tuning;

  private constructor(engine: EditEngine, original: JsonDocument, version: Version, tuning: Tuning) {
    super(engine, version.source, version.index);
    this.engine = engine;
    this.original = original;
    this.changes = version.changes;
    this.table = version.table;
    this.written = version.written;
    this.problems = original.problems;
    this.parts = original.parts;
    this.#added = version.added;
    this.#tuning = tuning;
  }

  /** The version with no changes. */
  static of(engine: EditEngine, original: JsonDocument, tuning = DEFAULT_TUNING): EditedDocument {
    if (!(original instanceof TreeReader) || !original.complete) {
      throw new EditError('A document can be edited once it is indexed.');
    }
    const { source, written, index, root } = original;
    const table = PieceTable.original(originalSource(original).size);
    const version = { changes: [], table, added: new AddedText(table.size), source, written, index };
    const document = new EditedDocument(engine, original, version, tuning);
    if (root.kind !== 'stream') document.firstValue = root;
    return document;
  }

  /** No byte that this version knows of has this address, or a higher one. */
  get nextAddress(): number {
    // The first is left out, or text that is added at the very end would join the original's last piece.
    return Math.max(this.#added.end, this.table.firstAdded + 1);
  }

  /** Where the brackets that close a cut-off text start, unless its end has been mended. */
  get endingStart(): number | undefined {
    const ending = endingOf(this.original);
    return ending && this.table.offsetOf(ending.start);
  }

  get indexedBytes(): number {
    return this.source.size;
  }

  get format() {
    return this.original.format;
  }

  get notices() {
    return this.original.notices;
  }

  get hasBadBytes(): boolean {
    return this.original.hasBadBytes;
  }

  get problemCount(): number {
    return this.original.problemCount - (this.original.problems.length - this.problems.length);
  }

  rawText(place: Place, options?: ReadOptions) {
    return this.original.rawText(place, options);
  }

  readFrom(copy: Source): void {
    this.original.readFrom(copy);
  }

  serialize(): Uint8Array<ArrayBuffer> {
    return new Uint8Array();
  }

  /** How a node differs from the original, if it does. */
  markOf(node: MarkedNode): ChangeMark | undefined {
    return changeMark(this.table, node);
  }

  /** The table after some changes to the original. */
  tableAfter(changes: readonly Change[]): PieceTable {
    const goesOn = this.changes.every((change, at) => change === changes[at]);
    const from = goesOn ? this.table : PieceTable.original(this.table.firstAdded);
    return from.after(changes.slice(goesOn ? this.changes.length : 0).map(({ pieces }) => pieces));
  }

  /**
   * The version that these changes make of the original. The work depends on how much it differs from this one.
   * Rejects with a `BrokenTextError` if it is not JSON.
   */
  async after(changes: readonly Change[], { signal }: ReadOptions = {}): Promise<EditedDocument> {
    const { engine, original } = this;
    const table = this.tableAfter(changes);
    if (table.count > 2 * LIMITS.editedPlaces + 1) throw tooManyPlaces();
    checkEnding(original, table);
    const added = this.#added.with(changes);
    const { source, written } = editedSources(original, table, added);
    const known = { old: this.index, unchanged: table.sharedWith(this.table) };
    const { builder, fault } = await mendIndex(engine, source, known, { tuning: this.#tuning, signal });
    if (fault) {
      const text = decodeHead(await readSpan(source, { start: fault.offset, end: fault.offset + FAULT_TEXT_BYTES }));
      throw new BrokenTextError(explainFault(fault, text), fault.offset);
    }
    const isStream = original.root.kind === 'stream';
    if (!builder.isAfterTopLevelValue && !(isStream && builder.isBeforeFirstValue)) {
      const { kinds, carry } = builder.state;
      throw new BrokenTextError(explainEnd(kinds[0] ?? ARRAY, (carry & IN_STRING) !== 0), source.size);
    }
    builder.finish();

    const version = { changes, table, added, source, written, index: builder.index };
    const next = new EditedDocument(engine, original, version, this.#tuning);
    if (!isStream) await next.#findRoot(signal);
    next.problems = problemsLeft(original, table);
    next.parts = await next.#findParts(signal);
    return next;
  }

  /** A large root that starts the text is in the index, and then nothing needs to be read. */
  async #findRoot(signal?: AbortSignal): Promise<void> {
    const { containers, stream } = this.index;
    const known = stream.childCount === 1 ? containers.get(0) : undefined;
    if (known)
      this.firstValue = { kind: known.kind, start: 0, end: known.end, childCount: known.childCount, complete: true };
    await this.findRoot({ signal });
  }

  /** A file's records start where its first one did. */
  async #findParts(signal?: AbortSignal): Promise<DocumentPart[] | undefined> {
    const { original, root, table } = this;
    if (!original.parts || root.kind !== original.root.kind) return undefined;
    const positionOf = async ({ from }: DocumentPart) => {
      const [first] = await original.children(original.root, from, 1, { signal });
      if (!first || from === 0) return first ? 0 : root.childCount;
      const [before] = await this.trailNear(table.offsetNear(first.start) - 1, { signal });
      return before ? before.index + 1 : 0;
    };
    const starts = (await Promise.all(original.parts.map(positionOf))).sort((a, b) => a - b);
    return original.parts.map(({ name }, at) => ({
      name,
      from: starts[at] ?? 0,
      to: starts[at + 1] ?? root.childCount,
    }));
  }
}

/** The brackets that close a cut-off text are not in the file, so they stay together at the end, or all go. */
function checkEnding(original: JsonDocument, table: PieceTable): void {
  const ending = endingOf(original);
  if (!ending) return;
  const start = table.find(PieceTable.original(table.firstAdded), ending);
  const isGone = table.offsetOf(ending.start) === undefined && table.offsetOf(ending.end - 1) === undefined;
  if (!isGone && start !== table.size - sizeOf(ending)) {
    throw new EditError(
      'The document is cut off inside this value. Mend its end first: the app offers that under Problems.',
    );
  }
}

/** Damage is gone once an edit has replaced its place. The plain lines of a log have no place in its text, and stay. */
function problemsLeft(original: JsonDocument, table: PieceTable): Problem[] {
  const last = (endingOf(original)?.end ?? table.firstAdded) - 1;
  const { written, source, format } = original;
  const hasDamageInText = written !== source && !format.rewritings?.includes('prefixes');
  return original.problems.flatMap((problem) => {
    const address = Math.min(problem.documentOffset ?? problem.offset, last);
    const isMended = hasDamageInText && !problem.isSuspect && table.offsetOf(address) === undefined;
    return isMended ? [] : [{ ...problem, documentOffset: table.offsetNear(address) }];
  });
}
