import { LIMITS } from '../document/limits.ts';
import type { Patch, Span } from '../source/source.ts';
import { explainDamage } from './explain-skipped-text.ts';
import type { Indexing } from './indexing.ts';
import { resumePoint } from './resume-point.ts';
import type { Damage, Dialect, Framing } from './shared/repair-types.ts';
import type { Repair } from './worker/repair/repair-stretch.ts';

/** A patch is posted with every call, so it lists few blanks. Past these, a stretch may add only a handful. */
const LISTED_BLANKS = 1024;
const HANDFUL = 8;

/**
 * Takes turns with the kernel. Where the kernel stops, the tolerant reader patches a stretch of the text, and the
 * kernel goes on. So one bad line costs one slow stretch, and the rest is read at full speed.
 */
export class Repairer {
  readonly #indexing: Indexing;
  readonly #framing: Framing;
  readonly #told = new Set<Dialect>();
  #patch: Patch = { blanks: [], masks: [], ending: '' };

  constructor(indexing: Indexing, framing: Framing) {
    this.#indexing = indexing;
    this.#framing = framing;
    // They are part of such a dialect, which has a notice of its own.
    if (indexing.isRewrittenBy('literals')) this.#told.add('comment').add('trailing-comma');
  }

  /** Leaves out what stands around the JSON. */
  async unwrap(blanks: readonly Span[]): Promise<void> {
    const start = blanks[0]?.start ?? 0;
    await this.#apply({ blanks, start, end: start, dialects: new Map(), damage: [], damageCount: 0 });
    await this.#indexing.advance();
  }

  /** Ends when the text is indexed as far as it can be read, or turns out to be in a dialect that has to be rewritten. */
  async run(): Promise<'needs-translation' | undefined> {
    const indexing = this.#indexing;
    const { firstRangeBytes, rangeBytes, recordBytes } = indexing.tuning;
    // A stretch is short, so that rows show at once and a lone fault costs little. It grows where they come densely.
    for (let length = firstRangeBytes; !indexing.isSound; ) {
      const repair = await this.#readStretch(length);
      if (repair === 'needs-translation') return repair;
      if (repair.start === undefined) break;
      await this.#apply(repair);
      // Where faults are dense, scanning far ahead would be wasted.
      await indexing.advance(repair.end + firstRangeBytes);
      await indexing.advance();
      const isNear = indexing.builder.offset - repair.end < recordBytes;
      length = isNear ? Math.min(4 * length, 2 * rangeBytes) : firstRangeBytes;
    }
    return undefined;
  }

  #readStretch(length: number) {
    const { engine, builder, document, tuning, options, signal, arrivedUntil } = this.#indexing;
    const { recordBytes, rangeBytes } = tuning;
    const from = resumePoint(builder, recordBytes);
    const until = builder.offset + length;
    const request = {
      source: document.source,
      framing: this.#framing,
      hasValuesBefore: options.piece?.hasValuesBefore,
      mayTranslate: !this.#indexing.isRewrittenBy('literals'),
      from,
      until,
      arrivedUntil,
      recordBytes,
      windowBytes: Math.min(until - from.offset, 3 * rangeBytes),
      room: Math.max(HANDFUL, LISTED_BLANKS - this.#patch.blanks.length),
    };
    return engine.call('repairStretch', request, { signal });
  }

  async #apply({ blanks, mask, start = 0, cut, dialects, damage, damageCount }: Repair): Promise<void> {
    const indexing = this.#indexing;
    const { findings } = indexing;
    const masks = mask ? [{ start, bits: await indexing.folder.writeFile([mask]) }] : [];

    const listed = damage.slice(0, LIMITS.problems - findings.problems.length);
    const surveyed = await indexing.survey(listed.map(({ offset }) => offset));
    for (const [position, found] of surveyed.entries()) {
      findings.problems.push(explainDamage(listed[position] as Damage, found));
    }
    findings.problemCount += damageCount;
    for (const [kind, offset] of dialects) {
      if (!this.#told.has(kind)) await indexing.tell(kind, offset);
      this.#told.add(kind);
    }

    const earlier = this.#patch;
    this.#patch = {
      blanks: [...earlier.blanks, ...blanks],
      masks: [...earlier.masks, ...masks],
      ending: cut?.ending ?? earlier.ending,
    };
    const size = cut ? cut.kept + cut.ending.length : indexing.document.source.size;
    indexing.changeSource({ kind: 'patched', size, base: indexing.text, patch: this.#patch }, start);
  }
}
