import {
  EVENT_CHECKPOINT,
  EVENT_CLOSE,
  EVENT_INTS,
  EXPECT_FIRST_VALUE,
  EXPECT_SEPARATOR,
  IN_STRING,
  MAX_DEPTH,
} from '../../kernel/assembly/codes.ts';
import { advance, FIRST_PLACE } from './advance.ts';
import { KIND_CODES, kindOfCode } from './kinds.ts';
import type { ScannedRange, ScanState, Tally } from './scan-range.ts';
import { type IndexedContainer, newContainer, newIndex, type SparseIndex } from './sparse-index.ts';

interface OpenContainer {
  readonly container: IndexedContainer;
  readonly separators: number;
}

function addTally(total: Tally, more: Tally): Tally {
  return total.count === 0 ? more : { ...total, count: total.count + more.count };
}

/** Joins scanned ranges, in order, into one index, which can be read after each. */
export class IndexBuilder {
  readonly index: SparseIndex;
  nonFinite: Tally = { count: 0, firstOffset: 0 };
  badBytes: Tally = { count: 0, firstOffset: 0 };
  /** Innermost first. */
  #open: OpenContainer[];
  #carry = 0;
  #expected = EXPECT_FIRST_VALUE;

  constructor(stride: number) {
    this.index = newIndex(stride);
    this.#open = [{ container: this.index.stream, separators: 0 }];
  }

  get offset(): number {
    return this.index.stream.end;
  }

  get state(): ScanState {
    const kinds = this.#open.map(({ container }) => KIND_CODES[container.kind]);
    return { carry: this.#carry, expected: this.#expected, kinds };
  }

  /** Whether the text may end here. */
  get isAfterTopLevelValue(): boolean {
    return this.#open.length === 1 && this.#isAfterValue;
  }

  get #isAfterValue(): boolean {
    return this.#expected === EXPECT_SEPARATOR && !(this.#carry & IN_STRING);
  }

  /** Whether all that a range guessed about the bytes before it is true. */
  confirms(range: ScannedRange): boolean {
    const { kinds } = this.state;
    return (
      range.start === this.offset &&
      this.#isAfterValue &&
      range.enclosingKinds.every((kind, level) => kind === kinds[level]) &&
      kinds.length - 1 + range.deepest <= MAX_DEPTH
    );
  }

  add(range: ScannedRange): void {
    const stillOpen = this.#applyEvents(range);
    this.#open = [...stillOpen.reverse(), ...this.#open.slice(range.enclosingKinds.length)];
    this.#carry = range.carry;
    this.#expected = range.expected;
    this.nonFinite = addTally(this.nonFinite, range.nonFinite);
    this.badBytes = addTally(this.badBytes, range.badBytes);

    // A child counts once it can be shown: a container as soon as it opens, a scalar only when it has ended.
    const innermostHasChild = this.#expected === EXPECT_SEPARATOR && this.#carry === 0;
    for (const [level, { container, separators }] of this.#open.entries()) {
      container.end = range.end;
      container.childCount = separators + (level > 0 || innermostHasChild ? 1 : 0);
    }
    const { landmarks } = this.index;
    landmarks.push(advance(landmarks.at(-1) ?? FIRST_PLACE, range.end, range));
  }

  /** Call this when the source has ended after a top-level value. */
  finish(): void {
    const { stream } = this.index;
    stream.childCount = (this.#open[0]?.separators ?? 0) + 1;
    stream.complete = true;
  }

  /** Returns the containers that the range left open, outermost first. */
  #applyEvents({ start, events }: ScannedRange): OpenContainer[] {
    const stillOpen: OpenContainer[] = [];
    for (let at = 0; at < events.length; at += EVENT_INTS) {
      const [type, kind = 0, name = 0, separatorsInRange = 0, offset = 0] = events.subarray(at, at + EVENT_INTS);
      const enclosing = name < 0 ? this.#open[~name] : undefined;
      const container = enclosing?.container ?? this.#containerAt(start + name, kind);
      const separators = (enclosing?.separators ?? 0) + separatorsInRange;
      if (type === EVENT_CHECKPOINT) {
        container.checkpointOffsets.push(start + offset);
        container.checkpointIndexes.push(separators);
      } else if (type === EVENT_CLOSE) {
        Object.assign(container, { end: start + offset, childCount: separators + 1, complete: true });
      } else {
        stillOpen.push({ container, separators });
      }
    }
    return stillOpen;
  }

  #containerAt(start: number, kind: number): IndexedContainer {
    const container = this.index.containers.get(start) ?? newContainer(kindOfCode(kind), start);
    this.index.containers.set(start, container);
    return container;
  }
}
