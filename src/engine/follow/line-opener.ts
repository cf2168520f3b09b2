import type { Owned } from '../../common/ownership.ts';
import type { Place, Rewriting } from '../document/findings.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { openDocument } from '../input/open-document.ts';
import type { PieceContext } from '../input/open-options.ts';
import type { InputEngine } from '../input/worker/tasks.ts';
import { readSpan } from '../source/read.ts';
import { blobSource, joinSources, type Source } from '../source/source.ts';

/** The input layer tells the form of a text from this much of it. */
const HEAD_BYTES = 2 ** 18;

/** Opens a log a few whole lines at a time. Whatever they hold, they are read as lines: as records, or as damage. */
export class LineOpener {
  readonly #engine: InputEngine;
  #head = new Blob();
  #rewritings: readonly Rewriting[] = [];

  constructor(engine: InputEngine) {
    this.#engine = engine;
  }

  /** Takes in the next lines without opening them. The first ones tell whether the log has prefixes or colours. */
  async learnFrom(lines: Source, signal?: AbortSignal): Promise<void> {
    const missing = HEAD_BYTES - this.#head.size;
    if (missing <= 0 || lines.size === 0) return;
    const before = this.#head;
    // Twice, as one line alone does not show how a text is framed.
    const source = joinSources([blobSource(before), lines, blobSource(before), lines]);
    const inspection = await this.#engine.call('inspect', { source, isDecoded: true }, { signal });
    const more = await readSpan(lines, { start: 0, end: missing });
    this.#head = new Blob([await before.arrayBuffer(), more]);
    if (inspection.is === 'text') this.#rewritings = inspection.rewritings.filter((kind) => kind !== 'literals');
  }

  /** `onEnd` is told the place where the lines end, counted from their own start. */
  async open(
    lines: Source,
    { signal, onEnd = () => {} }: { signal?: AbortSignal; onEnd?: (place: Place) => void } = {},
  ): Promise<Owned<JsonDocument>> {
    await this.learnFrom(lines, signal);
    const piece: PieceContext = {
      inspection: { is: 'text', framing: 'lines', hasByteOrderMark: false, rewritings: this.#rewritings },
      hasValuesBefore: true,
      wideCharactersBefore: 0,
      onEnd,
    };
    return openDocument(this.#engine, lines, { signal, encoding: 'utf-8', piece });
  }
}
