import type { Owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import { type MakeSource, openDocument } from '../../engine/input/open-document.ts';
import type { PieceContext } from '../../engine/input/open-options.ts';
import { InputError } from '../../engine/input/shared/input-errors.ts';
import { lastLogLineEnd } from '../../engine/input/shared/split-lines.ts';
import type { TextInspection } from '../../engine/input/worker/inspect/inspect.ts';
import { blobSource, joinSources, sharedSource } from '../../engine/source/source.ts';
import { LINE_FEED, RECORD_SEPARATOR } from '../../kernel/assembly/scan/bytes.ts';
import { NO_TEXT, placeInFile, type TextBefore } from '../shared/findings.ts';
import { addWideCharacters, isBlank } from './count-text.ts';
import { findCut, lastRecordStart } from './find-cut.ts';
import { Intake, type SharedBytes } from './intake.ts';

/** A stretch of a stream, which lasts until the next is asked for. Whoever gets a `document` closes it. */
export type Piece = { readonly before: TextBefore; readonly isLast?: boolean } & (
  | { readonly document: Owned<JsonDocument> }
  /** Still to be opened, with this context, unless it is the whole stream. */
  | { readonly source: MakeSource; readonly context?: PieceContext }
);

export interface PieceOptions {
  encoding?: string;
  /** Nothing can be done before the stream ends, so it is given as one piece. */
  slurp?: boolean;
  /** @internal */
  pace?: Pace;
}

/** Tests shrink these, to cut small texts at every byte. */
interface Pace {
  readonly pieceBytes: number;
  /** How long to wait for more, once there is something. A short input then ends first, and is read whole. */
  readonly firstWaitMs: number;
  readonly waitMs: number;
  /** How long to wait before a piece is used that the bytes after it could give another meaning. */
  readonly doubtMs: number;
}

const MiB = 2 ** 20;
/** The input layer tells the form of a text from this much of it. */
const HEAD_BYTES = 2 ** 18;
/** The wait grows with what is held, so that a fast stream fills its pieces, and a long value is searched seldom. */
const WAIT_MS_PER_BYTE = 20 / MiB;

const paceFor = (workers: number): Pace => ({
  pieceBytes: Math.min(Math.max(2, workers) * 8, 64) * MiB,
  firstWaitMs: 50,
  waitMs: 10,
  doubtMs: 500,
});

const isCuttable = ({ wrapper, httpHeaders, rewritings, framing }: TextInspection) =>
  !wrapper && !httpHeaders && (rewritings.length === 0 || framing === 'lines');

/** Whether reading gave up before the end of the piece, where in the whole text it might have gone on. */
function breaksOff({ source, problems }: JsonDocument, held: Buffer, { framing }: TextInspection): boolean {
  if (source.kind === 'patched' && (source.size !== source.base.size || source.patch.ending !== '')) return true;
  // In JSON Lines, the next record ends a comment that was left open.
  const isEnded = (offset: number) => framing === 'lines' && held.includes('\n{', offset);
  return problems.some(({ excerpt, offset }) => excerpt.after.startsWith('/*') && !isEnded(offset));
}

/**
 * Cuts a stream between top-level values, into pieces that are opened in memory: small ones while it trickles, large
 * ones while it pours. What cannot be cut, such as one huge value or a compressed stream, goes to a temporary file.
 */
export class PieceReader {
  readonly #engine: Engine;
  readonly #encoding: string | undefined;
  readonly #mayCut: boolean;
  readonly #pace: Pace;
  readonly #intake: Intake;
  #before = NO_TEXT;
  /** What `#before` becomes after the piece that was opened last. */
  #after = NO_TEXT;
  #wideCharacters = 0;
  #hasValues = false;
  /** The start of what has been cut off. */
  #head = Buffer.alloc(0);
  #inspection: TextInspection | undefined;

  constructor(engine: Engine, chunks: AsyncIterable<Uint8Array>, { encoding, slurp, pace }: PieceOptions = {}) {
    this.#engine = engine;
    this.#encoding = encoding;
    this.#mayCut = !slurp && (encoding ?? 'utf-8') === 'utf-8';
    this.#pace = pace ?? paceFor(engine.size);
    this.#intake = new Intake(chunks, this.#pace.pieceBytes);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Piece, void, undefined> {
    try {
      yield* this.#pieces();
    } finally {
      this.#intake.close();
    }
  }

  async *#pieces(): AsyncGenerator<Piece, void, undefined> {
    const intake = this.#intake;
    const { firstWaitMs, waitMs, doubtMs } = this.#pace;
    let searched = 0;
    let hasDoubted = false;
    for (;;) {
      await intake.waitBeyond(searched);
      await intake.gather(this.#head.length > 0 ? waitMs : firstWaitMs);
      await intake.gather(intake.bytes.length * WAIT_MS_PER_BYTE);
      if (intake.isEnded) break;
      const { bytes, isFull } = intake;
      const found = await this.#cut(bytes, isFull, hasDoubted);
      searched = 0;
      hasDoubted = found === 'doubtful';
      if (found === 'doubtful') await intake.gather(doubtMs);
      else if (typeof found === 'string' && !isFull) searched = bytes.length;
      else {
        yield typeof found === 'string'
          ? await this.#copy(found === 'no-cut')
          : { document: found, before: this.#before };
        this.#before = this.#after;
      }
    }
    const rest = intake.bytes;
    if (isBlank(rest)) return;
    const context = this.#head.length > 0 ? await this.#contextOf(rest) : undefined;
    yield { source: async () => sharedSource(rest), context, before: this.#before, isLast: true };
  }

  /** Undefined if the text has to be read whole. */
  async #contextOf(held: SharedBytes): Promise<PieceContext | undefined> {
    if (!this.#mayCut) return undefined;
    if (!this.#inspection || this.#head.length < HEAD_BYTES) {
      const lines = held.subarray(0, held.lastIndexOf(LINE_FEED) + 1 || held.length);
      const source = joinSources([blobSource(new Blob([this.#head])), sharedSource(lines)]);
      const inspection = await this.#engine.call('inspect', { source, isDecoded: this.#head.length > 0 });
      if (inspection.is === 'text' && isCuttable(inspection)) this.#inspection = inspection;
      else if (this.#head.length === 0) return undefined;
    }
    return {
      inspection: this.#inspection as TextInspection,
      hasValuesBefore: this.#hasValues,
      wideCharactersBefore: this.#wideCharacters,
      onEnd: (end) => {
        const { line, column } = placeInFile(end, this.#before);
        this.#after = { lines: line - 1, columns: column - 1 };
      },
    };
  }

  /** Opens the whole values at the start of what is held, if they are sure to read as they would in the whole text. */
  async #cut(held: SharedBytes, isFull: boolean, hasDoubted: boolean) {
    const piece = await this.#contextOf(held);
    if (!piece) return 'unfit';
    const { framing, rewritings } = piece.inspection;
    const bytes = held.subarray(0, rewritings.length > 0 ? lastLogLineEnd(held) : findCut(held, framing, isFull));
    if (bytes.length === 0) return 'no-cut';
    const isMidLine = bytes.at(-1) !== LINE_FEED && bytes.at(-1) !== RECORD_SEPARATOR;
    // Damage later in a line of JSON Lines takes the whole line with it.
    if (isMidLine && framing === 'lines' && isFull) return 'no-cut';
    if (isMidLine && framing === 'lines' && !hasDoubted) return 'doubtful';

    let document: Owned<JsonDocument>;
    try {
      document = await openDocument(this.#engine, sharedSource(bytes), { encoding: this.#encoding, piece });
    } catch (error) {
      if (error instanceof InputError) return 'unfit';
      throw error;
    }
    // What is skipped at the end of the piece may go on after it.
    const endsRecord = bytes.at(-1) === (framing === 'sequence' ? RECORD_SEPARATOR : LINE_FEED);
    const hasComments = document.notices.some(({ kind }) => kind === 'comment');
    const mayGoOn = (!endsRecord && document.problemCount > 0) || (isMidLine && hasComments);
    // Bytes that are not UTF-8 are weighed against all the rest, unless that is slow to come.
    const hasBadBytes = document.hasBadBytes || document.format.encoding !== 'utf-8';
    const isUnfit = mayGoOn || breaksOff(document, held, piece.inspection) || (hasBadBytes && isFull);
    if (isUnfit || (hasBadBytes && !hasDoubted)) {
      await document.close();
      return isUnfit ? 'unfit' : 'doubtful';
    }
    this.#hasValues ||= hasValues(document);
    if (!hasBadBytes) this.#wideCharacters = addWideCharacters(this.#wideCharacters, bytes);
    this.#drop(bytes);
    return document;
  }

  #drop(bytes: SharedBytes): void {
    this.#intake.drop(bytes.length);
    const missing = HEAD_BYTES - this.#head.length;
    if (missing > 0) this.#head = Buffer.concat([this.#head, bytes.subarray(0, missing)]);
  }

  /** All the rest by way of a temporary file; but of JSON Lines, only the one record that is too long. */
  async #copy(isLongRecord: boolean): Promise<Piece> {
    const context = this.#head.length > 0 ? await this.#contextOf(this.#intake.bytes) : undefined;
    const stopsAtRecord = isLongRecord && context?.inspection.framing === 'lines';
    const source: MakeSource = (copies) => copies.writeFile(this.#drain(stopsAtRecord));
    return { source, context, before: this.#before, isLast: !stopsAtRecord };
  }

  async *#drain(stopsAtRecord: boolean): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    const intake = this.#intake;
    for (let isLast = false; !isLast; ) {
      await intake.waitBeyond(0);
      const held = intake.bytes;
      const cut = stopsAtRecord ? lastRecordStart(held, 'lines') : 0;
      const bytes = held.subarray(0, cut || held.length);
      isLast = cut > 0 || intake.isEnded;
      this.#drop(bytes);
      // Node writes shared memory as it does any other.
      yield bytes as Uint8Array as Uint8Array<ArrayBuffer>;
    }
  }
}

export const hasValues = ({ root }: JsonDocument) => root.kind !== 'stream' || root.childCount > 0;
