// Finds what differs inside the two children of a step, in the order in which rows show it.
import { KEY } from '../../../kernel/assembly/fingerprint/codes.ts';
import { isContainer } from '../../document/node.ts';
import type { Operation } from '../shared/change-text.ts';
import type { Frame, Paths } from '../shared/frame.ts';
import { type Links, NONE } from './align/fewest-edits.ts';
import { linkItems } from './align/link-items.ts';
import { Numbering } from './align/numbering.ts';
import type { Tape } from './tape.ts';

/** A value in the old child and its partner in the new. Either may be `NONE`. */
export interface Spot {
  readonly parent: Spot | undefined;
  readonly old: number;
  readonly new: number;
  /** Its index in an array that is patched up to here. */
  readonly position: number;
}

export interface Listener {
  found(is: Operation | 'inside', spot: Spot): void;
  /** Old children that have no change. */
  same(parent: Spot, from: number, count: number): void;
}

/** Each old member's partner, wherever that stands. */
function linkMembers(a: Tape, olds: number[], b: Tape, news: number[]): Links {
  const links = new Int32Array(olds.length);
  let inStep = 0;
  for (; inStep < olds.length && inStep < news.length; inStep++) {
    if (!a.entries.matches(olds[inStep] as number, b.entries, news[inStep] as number, KEY)) break;
    links[inStep] = inStep;
  }
  if (inStep === olds.length) return links;
  const names = new Numbering(KEY, olds.length + news.length);
  for (const member of news) names.numberOf(b.entries, member);
  for (let x = inStep; x < olds.length; x++) {
    const y = names.numberOf(a.entries, olds[x] as number);
    links[x] = y < news.length ? y : NONE;
  }
  return links;
}

export class Walk {
  readonly old: Tape;
  readonly new: Tape;
  readonly #frame: Frame;
  readonly #listener: Listener;

  /** A step with only one child has that on both sides. */
  constructor(frame: Frame, old: Tape, now: Tape, listener: Listener) {
    this.#frame = frame;
    this.old = old;
    this.new = now;
    this.#listener = listener;
  }

  pathsOf(spot: Spot): Paths {
    const { paths, container } = this.#frame;
    const trail: Spot[] = [];
    for (let at: Spot | undefined = spot; at && (at.parent || container); at = at.parent) trail.push(at);
    const [old, now, patched] = [[...paths.old], [...paths.new], [...paths.patched]];
    for (const { old: x, new: y, position } of trail.reverse()) {
      const step = x === NONE ? this.new.step(y) : this.old.step(x);
      const isName = typeof step === 'string';
      old.push(step);
      now.push(isName || y === NONE ? step : this.new.step(y));
      patched.push(isName ? step : position);
    }
    return { old, new: now, patched };
  }

  visit(spot: Spot): void {
    const listener = this.#listener;
    if (spot.old === NONE) listener.found('add', spot);
    else if (spot.new === NONE) listener.found('remove', spot);
    else {
      const kind = this.old.kind(spot.old);
      const isInside = isContainer(kind) && kind === this.new.kind(spot.new);
      listener.found(isInside ? 'inside' : 'replace', spot);
      if (isInside) this.#visitChildren(spot, kind === 'object');
    }
  }

  #visitChildren(parent: Spot, isObject: boolean): void {
    const [a, b] = [this.old.entries, this.new.entries];
    const [olds, news] = [this.old.children(parent.old), this.new.children(parent.new)];
    const links = isObject ? linkMembers(this.old, olds, this.new, news) : linkItems(a.pick(olds), b.pick(news));
    const isLinked = new Uint8Array(news.length);
    for (const y of links) if (y !== NONE) isLinked[y] = 1;
    // Old children are shown up to the first index, and have been looked at up to the second.
    let [shown, passed] = [0, 0];
    let [shift, nextNew] = [0, 0];

    const showUpTo = (index: number) => {
      if (index > shown) this.#listener.same(parent, shown, index - shown);
      shown = index;
    };
    const addUpTo = (end: number) => {
      for (; nextNew < end; nextNew++) {
        if (isLinked[nextNew]) continue;
        showUpTo(passed);
        this.visit({ parent, old: NONE, new: news[nextNew] as number, position: passed + shift++ });
      }
    };

    for (let x = 0; x < olds.length; x++) {
      const [old, y] = [olds[x] as number, links[x] as number];
      if (!isObject) addUpTo(y);
      passed = a.index(old) + 1;
      if (y !== NONE && a.matches(old, b, news[y] as number)) continue;
      showUpTo(passed - 1);
      shown = passed;
      this.visit({ parent, old, new: news[y] ?? NONE, position: passed - 1 + shift });
      if (y === NONE) shift--;
    }
    addUpTo(news.length);
    showUpTo(passed);
  }
}
