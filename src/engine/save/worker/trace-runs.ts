import { countUpTo } from '../../../common/count-up-to.ts';
import type { RewrittenText } from '../../input/origin.ts';
import { type Span, sizeOf } from '../../source/source.ts';
import { type Draft, DraftWriter, isKept, lengthOf, runsOf } from '../shared/draft.ts';
import { fromByteText, toByteText } from './byte-text.ts';
import { plainSeam, type Seam } from './seam.ts';
import type { Spelling } from './spelling.ts';
import type { Removal, Survey } from './survey-edits.ts';

/** A stretch of the edited JSON in which something has changed, and where it starts in the edited text as written. */
export interface Changed extends Span {
  readonly from: number;
}

/** Makes, of a draft over a rewritten text, one over the text as it was written. */
export class RunTracer {
  readonly #waypoints: RewrittenText['waypoints'];
  readonly #waypointOffsets: readonly number[];
  readonly #survey: Survey;
  readonly #spelling: Spelling;
  readonly #writer: DraftWriter;
  readonly #changed: Changed[] = [];
  #changedSince = { start: 0, from: 0 };
  /** How much of the JSON has been passed. */
  #offset = 0;
  /** The JSON since the last kept run, and the seam at which that run ended. */
  #pending = '';
  #last = { end: 0, seam: plainSeam(0) };

  constructor({ waypoints, written }: RewrittenText, survey: Survey, spelling: Spelling) {
    this.#waypoints = waypoints;
    this.#waypointOffsets = waypoints.map(([, offset]) => offset);
    this.#survey = survey;
    this.#spelling = spelling;
    this.#writer = new DraftWriter(written.size);
  }

  trace(draft: Draft): { traced: Draft; changed: Changed[] } {
    for (const run of runsOf(draft)) {
      if (isKept(run)) this.#keep(run);
      else this.#pending += toByteText(run);
      this.#offset += lengthOf(run);
    }
    this.#bridgeTo(draft.firstAdded, '');
    this.#changed.push({ ...this.#changedSince, end: Number.POSITIVE_INFINITY });
    return { traced: this.#writer.finish(), changed: this.#changed };
  }

  #seamAt(offset: number): Seam {
    const seam = this.#survey.seams.get(offset);
    if (!seam) throw new RangeError('An edit lies outside the text.');
    return seam;
  }

  #keep(run: Span): void {
    const [first, last] = [this.#seamAt(run.start), this.#seamAt(run.end)];
    const { starting, after } = first;
    if (starting.givenUp.length >= sizeOf(run)) {
      this.#pending += starting.givenUp.slice(0, sizeOf(run));
      return;
    }
    this.#pending += starting.givenUp;
    const reach = Math.min(
      this.#spelling.reachAfter?.(this.#pending, after) ?? 0,
      sizeOf(run) - starting.givenUp.length,
    );
    this.#pending += after.slice(0, reach);

    // New text in the place of old takes its colour.
    const isReplacement = this.#pending !== '' && this.#survey.removals.get(this.#last.end)?.end === run.start;
    const { ending } = this.#last.seam;
    if (isReplacement) this.#writer.add({ start: ending.offset, end: ending.outermost });
    this.#bridgeTo(run.start, after.slice(reach), first.separator);

    const start = reach + (isReplacement ? starting.outermost : starting.offset);
    this.#passOver(run, start);
    this.#writer.add({ start, end: last.ending.offset });
    this.#pending = last.ending.givenUp;
    this.#last = { end: run.end, seam: last };
  }

  /** Writes all that comes between the last kept run and the next. A stack trace stays after the record that it followed. */
  #bridgeTo(next: number, after: string, separatorThere?: string): void {
    const { before, old, separator = separatorThere } = this.#last.seam;
    const removal = this.#survey.removals.get(this.#last.end);
    const isInPlace = removal?.end === next;
    if (removal && !isInPlace) this.#keepPlainLines(removal, before);
    if (this.#pending)
      this.#writer.add(fromByteText(this.#spelling.spell(this.#pending, { before, after, old, separator })));
    if (isInPlace) this.#keepPlainLines(removal, this.#pending || before);
  }

  #keepPlainLines({ plainLines }: Removal, before: string): void {
    const isAtLineStart = before === '' || before.endsWith('\n');
    for (const { lineEnd, ...lines } of plainLines) {
      const runs = [lines, fromByteText(lineEnd)];
      for (const run of isAtLineStart ? runs : runs.reverse()) this.#writer.add(run);
    }
  }

  /** The middle of a long run, a block away from either end, is sure to read as it did. */
  #passOver({ start, end }: Span, from: number): void {
    const first = this.#waypoints[countUpTo(this.#waypointOffsets, start) + 1];
    const last = this.#waypoints[countUpTo(this.#waypointOffsets, end - 1) - 2];
    if (!first || !last || first[1] >= last[1]) return;
    this.#changed.push({ ...this.#changedSince, end: this.#offset + first[1] - start });
    this.#changedSince = { start: this.#offset + last[1] - start, from: this.#writer.size + last[0] - from };
  }
}
