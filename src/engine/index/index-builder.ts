import {
  EVENT_CHECKPOINT,
  EVENT_CLOSE,
  EVENT_INTS,
  EXPECT_FIRST_KEY,
  EXPECT_FIRST_VALUE,
  EXPECT_KEY,
  EXPECT_SEPARATOR,
  EXPECT_VALUE,
  IN_STRING,
  MAX_DEPTH,
} from '../../kernel/assembly/scan/codes.ts';
import { advancePlace, FIRST_PLACE } from './shared/advance-place.ts';
import { KIND_CODES, kindOfCode } from './shared/kind-codes.ts';
import { type IndexedContainer, newContainer, newIndex, type SparseIndex, shifted } from './sparse-index.ts';
import type { ScannedRange, ScanState, Tally } from './worker/scan-range.ts';

export interface OpenContainer {
  readonly container: IndexedContainer;
  readonly separators: number;
}

/** The children between two checkpoints of a container in another index, which now stand at `start`. */
export interface KnownChildren {
  readonly container: IndexedContainer;
  readonly from: number;
  readonly to: number;
  readonly start: number;
  /** The indexed containers among them, at any depth. */
  inside(): readonly IndexedContainer[];
}

/** What a scan that ends at a checkpoint expects next. */
const BEFORE_LATER_CHILD = { array: EXPECT_VALUE, object: EXPECT_KEY, stream: EXPECT_SEPARATOR };
const BEFORE_FIRST_CHILD = { array: EXPECT_FIRST_VALUE, object: EXPECT_FIRST_KEY, stream: EXPECT_FIRST_VALUE };

/** How things stood before a range was added. */
interface Mark {
  readonly offset: number;
  readonly open: OpenContainer[];
  readonly checkpointCounts: number[];
  readonly carry: number;
  readonly expected: number;
  readonly nonFinite: Tally;
  readonly badBytes: Tally;
  readonly escapedBytes: Tally;
  /** The starts of the containers that the range brought. */
  readonly added: number[];
}

function addTally(total: Tally, more: Tally): Tally {
  return { count: total.count + more.count, firstOffset: (total.count > 0 ? total : more).firstOffset };
}

/** Joins scanned ranges, in order, into one index, which can be read after each. */
export class IndexBuilder {
  readonly index: SparseIndex;
  nonFinite: Tally = { count: 0, firstOffset: 0 };
  badBytes: Tally = { count: 0, firstOffset: 0 };
  escapedBytes: Tally = { count: 0, firstOffset: 0 };
  /** Innermost first. */
  #open: OpenContainer[];
  #carry = 0;
  #expected = EXPECT_FIRST_VALUE;
  readonly #marks: Mark[] = [];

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

  /** Innermost first, so the stream is last. */
  get open(): readonly OpenContainer[] {
    return this.#open;
  }

  /** Whether the text may end here. */
  get isAfterTopLevelValue(): boolean {
    return this.#open.length === 1 && this.#isAfterValue;
  }

  get isBeforeFirstValue(): boolean {
    return this.#open.length === 1 && this.#expected === EXPECT_FIRST_VALUE;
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
    this.#mark();
    const stillOpen = this.#applyEvents(range);
    this.#open = [...stillOpen.reverse(), ...this.#open.slice(range.enclosingKinds.length)];
    this.#carry = range.carry;
    this.#expected = range.expected;
    this.nonFinite = addTally(this.nonFinite, range.nonFinite);
    this.badBytes = addTally(this.badBytes, range.badBytes);
    this.escapedBytes = addTally(this.escapedBytes, range.escapedBytes);
    this.#endOpenContainers(range.end);
    const { landmarks } = this.index;
    landmarks.push(advancePlace(landmarks.at(-1) ?? FIRST_PLACE, range.end, range));
  }

  /** Takes children without a scan, if the text so far leaves off where such children can start. It cannot be rewound. */
  passOver({ container: old, from, to, start, inside }: KnownChildren): void {
    const { kind, checkpointOffsets: offsets, checkpointIndexes: indexes } = old;
    const [innermost, ...outer] = this.#open;
    const isFirst = this.#expected === BEFORE_FIRST_CHILD[kind];
    const fits = (isFirst || this.#expected === BEFORE_LATER_CHILD[kind]) && !(this.#carry & IN_STRING);
    if (!fits || innermost?.container.kind !== kind) return;

    // In a stream, a scan counts a separator only at the next value, and gives that its checkpoint.
    const uncounted = kind === 'stream' ? 1 : 0;
    const { container, separators } = innermost;
    const shift = start - (offsets[from] ?? 0);
    const gained = (isFirst ? 0 : separators + uncounted) - (indexes[from] ?? 0);
    const needsNone = isFirst || container.checkpointIndexes.at(-1) === separators + uncounted;
    for (let at = needsNone ? from + 1 : from; at <= to - uncounted; at++) {
      container.checkpointOffsets.push((offsets[at] ?? 0) + shift);
      container.checkpointIndexes.push((indexes[at] ?? 0) + gained);
    }
    for (const inner of inside()) this.index.containers.set(inner.start + shift, shift ? shifted(inner, shift) : inner);
    this.#open = [{ container, separators: (indexes[to] ?? 0) + gained - uncounted }, ...outer];
    this.#carry = 0;
    this.#expected = BEFORE_LATER_CHILD[kind];
    this.#endOpenContainers((offsets[to] ?? 0) + shift);
  }

  /** Takes back the ranges that reach past `offset`, as the bytes from there on are to change. */
  rewind(offset: number): void {
    while (this.offset > offset) {
      const mark = this.#marks.pop();
      if (!mark) return;
      for (const start of mark.added) this.index.containers.delete(start);
      for (const [level, { container }] of mark.open.entries()) {
        container.complete = false;
        container.checkpointOffsets.length = container.checkpointIndexes.length = mark.checkpointCounts[level] ?? 0;
      }
      this.#open = mark.open;
      this.#carry = mark.carry;
      this.#expected = mark.expected;
      this.nonFinite = mark.nonFinite;
      this.badBytes = mark.badBytes;
      this.escapedBytes = mark.escapedBytes;
      this.#endOpenContainers(mark.offset);
      this.index.landmarks.pop();
    }
  }

  /** Call this when the source has ended after a top-level value, or has none. */
  finish(): void {
    const { stream } = this.index;
    stream.childCount = this.isBeforeFirstValue ? 0 : (this.#open[0]?.separators ?? 0) + 1;
    stream.complete = true;
  }

  #mark(): void {
    const { offset, nonFinite, badBytes, escapedBytes } = this;
    const checkpointCounts = this.#open.map(({ container }) => container.checkpointOffsets.length);
    const scan = { open: this.#open, carry: this.#carry, expected: this.#expected };
    this.#marks.push({ offset, checkpointCounts, nonFinite, badBytes, escapedBytes, ...scan, added: [] });
  }

  #endOpenContainers(end: number): void {
    // A child counts once it can be shown: a container as soon as it opens, a scalar only when it has ended.
    const innermostHasChild = this.#expected === EXPECT_SEPARATOR && this.#carry === 0;
    for (const [level, { container, separators }] of this.#open.entries()) {
      container.end = end;
      container.childCount = separators + (level > 0 || innermostHasChild ? 1 : 0);
    }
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
    const known = this.index.containers.get(start);
    if (known) return known;
    const container = newContainer(kindOfCode(kind), start);
    this.index.containers.set(start, container);
    this.#marks.at(-1)?.added.push(start);
    return container;
  }
}
