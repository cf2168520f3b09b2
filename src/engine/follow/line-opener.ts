import type { Owned } from '../../common/ownership.ts';
import type { Place, Rewriting } from '../document/findings.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { openDocument } from '../input/open-document.ts';
import type { PieceContext } from '../input/open-options.ts';
import type { InputEngine } from '../input/worker/tasks.ts';
import { readSpan } from '../source/read.ts';
import { blobSource, joinSources, type Source } from '../source/source.ts';
import { concat } from './cursor.ts';

/** The input layer tells the form of a text from this much of it. */
const HEAD_BYTES = 2 ** 18;
/** In the order that they are done. A dialect is found in each piece, where the JSON breaks off. */
const REWRITINGS: readonly Rewriting[] = ['colors', 'prefixes'];

interface Options {
  readonly signal?: AbortSignal;
  /** Told the place where the lines end, counted from their own start. */
  readonly onEnd?: (place: Place) => void;
}

/** Opens a log a few whole lines at a time. Whatever they hold, they are read as lines: as records, or as damage. */
export class LineOpener {
  readonly #engine: InputEngine;
  #head = new Uint8Array();
  #rewritings: readonly Rewriting[] = [];

  constructor(engine: InputEngine) {
    this.#engine = engine;
  }

  /** Takes in the next lines without opening them. */
  async skip(lines: Source, signal?: AbortSignal): Promise<void> {
    if (this.#head.length === 0 && lines.size > 0) await this.#learnFrom(lines, signal);
    if (this.#head.length < HEAD_BYTES)
      this.#head = concat(this.#head, await readSpan(lines, { start: 0, end: HEAD_BYTES - this.#head.length }));
  }

  async open(lines: Source, options: Options = {}): Promise<Owned<JsonDocument>> {
    const head = this.#head;
    await this.skip(lines, options.signal);
    const document = await this.#open(lines, options);
    // A log may start with plain text, and show only later that its records have prefixes.
    if (document.problemCount === 0 || head.length >= HEAD_BYTES) return document;
    const hasLearned = await this.#learnFrom(joinSources([blobSource(new Blob([head])), lines]), options.signal).catch(
      (error) => document.close().then(() => Promise.reject(error)),
    );
    return hasLearned ? document.close().then(() => this.#open(lines, options)) : document;
  }

  /** Returns whether the start of the log needs a rewriting that was not known. */
  async #learnFrom(start: Source, signal?: AbortSignal): Promise<boolean> {
    // Twice, as one line alone does not show how a text is framed.
    const request = { source: joinSources([start, start]), isDecoded: true };
    const inspection = await this.#engine.call('inspect', request, { signal });
    const known = this.#rewritings;
    const found = inspection.is === 'text' ? inspection.rewritings : [];
    this.#rewritings = REWRITINGS.filter((kind) => known.includes(kind) || found.includes(kind));
    return this.#rewritings.length > known.length;
  }

  #open(lines: Source, { signal, onEnd = () => {} }: Options): Promise<Owned<JsonDocument>> {
    const piece: PieceContext = {
      inspection: { is: 'text', framing: 'lines', hasByteOrderMark: false, rewritings: this.#rewritings },
      hasValuesBefore: true,
      wideCharactersBefore: 0,
      onEnd,
    };
    return openDocument(this.#engine, lines, { signal, encoding: 'utf-8', piece });
  }
}
