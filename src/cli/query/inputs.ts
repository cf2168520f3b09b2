import type { Owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import type { MakeSource } from '../../engine/input/open-document.ts';
import { stagesOf } from '../../engine/input/open-in-stages.ts';
import type { PieceContext } from '../../engine/input/open-options.ts';
import { InputError } from '../../engine/input/shared/input-errors.ts';
import { type QueryInput, runQueryOnInputs } from '../../engine/query/run-query.ts';
import { followLines } from '../follow/follow-lines.ts';
import { openLines } from '../follow/open-lines.ts';
import { asUtf8 } from '../pieces/as-utf8.ts';
import { hasValues, type Piece, PieceReader } from '../pieces/piece-reader.ts';
import { quoteLines, quoteWhole } from '../pieces/quote-lines.ts';
import { ToldError, UsageError } from '../shared/exit-status.ts';
import { InputReport, NO_TEXT, STDIN, tellUnreadable } from '../shared/findings.ts';
import type { InputOptions } from '../shared/input-options.ts';
import { reportError } from '../shared/terminal.ts';
import { openSource, sourceOf } from '../shared/with-document.ts';
import { isStream, readStream } from './read-stream.ts';

export interface InputsOptions extends InputOptions {
  rawInput?: boolean;
  slurp?: boolean;
  stream?: boolean;
  seq?: boolean;
  follow?: boolean;
}

type Inputs = AsyncGenerator<QueryInput, void, undefined>;

const nameOf = (file: string) => (file === STDIN ? '<stdin>' : file);

/** The documents that a query reads, each opened when it is asked for and closed when the next is. */
export class QueryInputs {
  /** Whether a file was passed over, as nothing in it could be read. */
  hasSkipped = false;
  /** Whether the present document is only a piece, so that progress in it says nothing. */
  isInPiece = false;
  readonly #engine: Engine;
  readonly #files: readonly string[];
  readonly #options: InputsOptions;
  readonly #closing = new AbortController();

  constructor(engine: Engine, files: readonly string[], options: InputsOptions) {
    this.#engine = engine;
    this.#files = files;
    this.#options = options;
  }

  async *[Symbol.asyncIterator](): Inputs {
    const { rawInput, slurp } = this.#options;
    if (rawInput && slurp) {
      const texts = this.#eachFile((file) => this.#textOf(file));
      return yield* this.#ofOwnJson(this.#files.at(-1) ?? STDIN, quoteWhole(texts));
    }
    yield* this.#eachFile((file, isLastFile) => this.#asAsked(file, isLastFile));
  }

  /** Lets go of a stream that has not ended. */
  close(): void {
    this.#closing.abort();
  }

  /** As in jq, a file that cannot be read does not keep the others from being read. */
  async *#eachFile<Item>(
    read: (file: string, isLast: boolean) => AsyncIterable<Item>,
  ): AsyncGenerator<Item, void, undefined> {
    for (const [position, file] of this.#files.entries()) {
      try {
        yield* read(file, position === this.#files.length - 1);
      } catch (error) {
        if (error instanceof InputError) tellUnreadable(file, error);
        else if (error instanceof UsageError) reportError(error);
        else throw error;
        if (this.#files.length === 1) throw new ToldError();
        this.hasSkipped = true;
      }
    }
  }

  #textOf(file: string): AsyncIterable<Uint8Array> {
    const { follow, encoding } = this.#options;
    return asUtf8(follow ? this.#follow(file) : readStream(file, this.#closing.signal), encoding);
  }

  #follow(file: string): AsyncIterable<Uint8Array> {
    return followLines(this.#engine, file, { isRaw: this.#options.rawInput, signal: this.#closing.signal });
  }

  async *#asAsked(file: string, isLastFile: boolean): Inputs {
    const { rawInput, stream } = this.#options;
    let inputs: Inputs;
    if (rawInput) inputs = this.#ofOwnJson(file, quoteLines(this.#textOf(file)));
    else if (stream) inputs = this.#ofOwnJson(file, runQueryOnInputs(this.#engine, this.#ofFile(file), 'tostream'));
    else inputs = this.#ofFile(file);
    let valuesBefore = 0;
    for await (const input of inputs) {
      const { complete, root } = input.document;
      yield { ...input, valuesBefore, isLast: isLastFile && input.isLast };
      if (complete) valuesBefore += root.kind === 'stream' ? root.childCount : 1;
    }
  }

  /** Of JSON that was made from the file, which the options for reading that no longer concern. */
  #ofOwnJson(file: string, chunks: AsyncIterable<Uint8Array>): Inputs {
    return this.#reporting(file, (report) => this.#ofChunks(report, chunks, { slurp: this.#options.slurp }));
  }

  #ofFile(file: string): Inputs {
    if (this.#options.follow)
      return this.#reporting(file, (report) => this.#ofPieces(report, openLines(this.#engine, this.#follow(file)), {}));
    return this.#reporting(file, (report) =>
      isStream(file)
        ? this.#ofChunks(report, readStream(file, this.#closing.signal), this.#options)
        : this.#ofSource(report, sourceOf(file), this.#options, { before: NO_TEXT, isLast: true }),
    );
  }

  async *#reporting(file: string, read: (report: InputReport) => Inputs): Inputs {
    const report = new InputReport(file, this.#options.seq ? ['record-separator'] : []);
    try {
      yield* read(report);
    } finally {
      report.sumUp();
    }
  }

  #ofChunks(report: InputReport, chunks: AsyncIterable<Uint8Array>, options: InputsOptions): Inputs {
    return this.#ofPieces(report, new PieceReader(this.#engine, chunks, options), options);
  }

  async *#ofPieces(report: InputReport, pieces: AsyncIterable<Piece>, options: InputsOptions): Inputs {
    for await (const piece of pieces) {
      const { before } = piece;
      if ('source' in piece) {
        yield* this.#ofSource(report, piece.source, { ...options, piece: piece.context }, piece);
        continue;
      }
      const { document } = piece;
      try {
        report.tellNotices(document, before);
        this.isInPiece = true;
        if (hasValues(document)) yield { document, name: nameOf(report.file), linesBefore: before.lines };
      } finally {
        report.tellProblems(document, before, { isEndless: this.#options.follow });
        await document.close();
      }
    }
  }

  async *#ofSource(
    report: InputReport,
    source: MakeSource,
    options: InputOptions & { piece?: PieceContext },
    { before, isLast }: Pick<Piece, 'before' | 'isLast'>,
  ): Inputs {
    let opened: Owned<JsonDocument> | undefined;
    const stages = stagesOf(async (onStage) => {
      opened = await openSource(this.#engine, report.file, source, options, onStage);
      report.tellNotices(opened, before);
      return opened;
    });
    try {
      this.isInPiece = false;
      for await (const document of stages) {
        if (hasValues(document)) yield { document, name: nameOf(report.file), linesBefore: before.lines, isLast };
      }
    } finally {
      if (opened) report.tellProblems(opened, before);
      await opened?.close();
    }
  }
}
