import type { Batch } from '../document/node.ts';
import type { ChildFinder } from './find-children.ts';
import type { Child } from './shared/child.ts';
import type { Children } from './shared/steps.ts';

const SEGMENTS_KEPT = 16;

interface Segment extends Batch {
  childAt(position: number): Child;
}

const holds = (span: Batch, offset: number) => offset >= span.start && offset < span.end;

/** How many of a segment's children end at or before an offset. */
function countEnded({ count, childAt }: Segment, offset: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (childAt(middle).end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function childStartingAt(segment: Segment, offset: number): Child | undefined {
  const position = countEnded(segment, offset);
  const child = position < segment.count ? segment.childAt(position) : undefined;
  return child?.start === offset ? child : undefined;
}

/** The children of a container of any size, of which a few segments are held at a time. */
export class PagedChildren implements Children {
  readonly #finder: ChildFinder;
  /** The least lately used is first. */
  readonly #segments = new Map<number, Segment>();
  /** The one that the walk is in. */
  #current: Segment | undefined;

  constructor(finder: ChildFinder) {
    this.#finder = finder;
  }

  at(index: number): Promise<Child | undefined> | Child | undefined {
    if (index >= this.#finder.map.childCount) return undefined;
    const { firstIndex = 0, count = 0 } = this.#current ?? {};
    const isHeld = index >= firstIndex && index < firstIndex + count;
    return isHeld ? this.#current?.childAt(index - firstIndex) : this.#walkTo(index);
  }

  async startingAt(offset: number): Promise<Child | undefined> {
    const { map } = this.#finder;
    const number = map.segmentOfOffset(offset);
    return holds(map.batch(number), offset) ? childStartingAt(await this.#read(number), offset) : undefined;
  }

  countBefore(offset: number): number {
    const [{ map }, current] = [this.#finder, this.#current];
    if (current && holds(current, offset)) return current.firstIndex + countEnded(current, offset);
    return map.batch(map.segmentOfOffset(offset - 1)).firstIndex;
  }

  withKeys(keys: ReadonlySet<string>) {
    return this.#finder.withKeys(keys);
  }

  async #walkTo(index: number): Promise<Child> {
    this.#current = await this.#read(this.#finder.map.segmentOfChild(index));
    return this.#current.childAt(index - this.#current.firstIndex);
  }

  async #read(number: number): Promise<Segment> {
    const segment = this.#segments.get(number) ?? (await this.#load(this.#finder.map.batch(number)));
    this.#segments.delete(number);
    this.#segments.set(number, segment);
    const [oldest = number] = this.#segments.keys();
    if (this.#segments.size > SEGMENTS_KEPT) this.#segments.delete(oldest);
    return segment;
  }

  async #load(batch: Batch): Promise<Segment> {
    const childAt = await this.#finder.readSegment(batch);
    // Searches come back to the same few children again and again.
    const made: Child[] = new Array(batch.count);
    return { ...batch, childAt: (position) => (made[position] ??= childAt(position)) };
  }
}
