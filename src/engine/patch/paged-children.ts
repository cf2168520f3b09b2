import type { ChildFinder } from './find-children.ts';
import type { Child } from './shared/child.ts';
import type { Children } from './shared/steps.ts';

const SEGMENTS_KEPT = 16;

/** The children of a container of any size, of which a few segments are held at a time. */
export class PagedChildren implements Children {
  readonly #finder: ChildFinder;
  readonly #segments = new Map<number, Promise<Child[]>>();
  /** The segment that the walk is in. */
  #current: readonly Child[] = [];

  constructor(finder: ChildFinder) {
    this.#finder = finder;
  }

  at(index: number): Promise<Child | undefined> | Child | undefined {
    if (index >= this.#finder.map.childCount) return undefined;
    return this.#current[index - (this.#current[0]?.index ?? 0)] ?? this.#walkTo(index);
  }

  startingAt(offset: number): Promise<Child | undefined> | Child | undefined {
    const { map } = this.#finder;
    const [first, last] = [this.#current[0], this.#current.at(-1)];
    if (first && last && offset >= first.start && offset < last.end) return search(this.#current, offset);
    const segment = map.segmentOfOffset(offset);
    const { start, end } = map.batch(segment);
    return offset < start || offset >= end ? undefined : this.#read(segment).then((all) => search(all, offset));
  }

  countBefore(offset: number): number {
    const { map } = this.#finder;
    return map.batch(map.segmentOfOffset(offset - 1)).firstIndex;
  }

  withKeys(keys: ReadonlySet<string>) {
    return this.#finder.withKeys(keys);
  }

  async #walkTo(index: number): Promise<Child | undefined> {
    this.#current = await this.#read(this.#finder.map.segmentOfChild(index));
    return this.at(index);
  }

  #read(segment: number): Promise<Child[]> {
    const children = this.#segments.get(segment) ?? this.#finder.list(this.#finder.map.batch(segment));
    this.#segments.delete(segment);
    this.#segments.set(segment, children);
    const [oldest = segment] = this.#segments.keys();
    if (this.#segments.size > SEGMENTS_KEPT) this.#segments.delete(oldest);
    return children;
  }
}

function search(children: readonly Child[], start: number): Child | undefined {
  let [low, high] = [0, children.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((children[middle]?.start ?? 0) < start) low = middle + 1;
    else high = middle;
  }
  return children[low]?.start === start ? children[low] : undefined;
}
