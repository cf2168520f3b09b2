import { countUpTo } from '../../../common/count-up-to.ts';
import type { Child } from './child.ts';
import { pointerTo } from './pointer.ts';
import { ancestorOf, heirOf, isUntouched, type Sides, type Step, untouchedCount } from './steps.ts';

/**
 * Walks both lists at once. At any time the list being patched has the new items that were passed, among which some
 * old ones wait to be moved further on, and then the old items still to come, but for those that were fetched early.
 */
export async function* listSteps(sides: Sides, pointer: string): AsyncGenerator<Step> {
  const { links } = sides;
  /** Old indexes, in order. */
  const [waiting, fetched]: [number[], number[]] = [[], []];
  /** For an item that waits, how many new items stand before it. */
  const waitsAt = new Map<number, number>();
  let [oldIndex, newIndex] = [0, 0];
  const here = () => pointerTo(pointer, newIndex + waiting.length);

  function moveHere({ index }: Child): Step {
    if (index < oldIndex) {
      const rank = countUpTo(waiting, index) - 1;
      waiting.splice(rank, 1);
      return { op: 'move', from: pointerTo(pointer, (waitsAt.get(index) ?? 0) + rank), path: here() };
    }
    const rank = countUpTo(fetched, index);
    const from = newIndex + waiting.length + index - oldIndex - (rank - countUpTo(fetched, oldIndex - 1));
    fetched.splice(rank, 0, index);
    return { op: 'move', from: pointerTo(pointer, from), path: here() };
  }

  for (;;) {
    while (fetched[countUpTo(fetched, oldIndex) - 1] === oldIndex) oldIndex++;
    const old = await sides.old.at(oldIndex);
    const now = await sides.now.at(newIndex);
    if (!old && !now) return;
    if (old && now && links.originOf(now.start) === old.start) {
      const untouched = untouchedCount(sides, old, now);
      if (untouched === 0) yield { op: 'compare', path: here(), old, now };
      oldIndex += untouched || 1;
      newIndex += untouched || 1;
      continue;
    }
    const [heir, ancestor] = [await heirOf(sides, old), await ancestorOf(sides, now)];
    if (old && !heir) {
      const isReplaced = now && !ancestor;
      yield isReplaced ? { op: 'compare', path: here(), old, now } : { op: 'remove', path: here() };
      oldIndex++;
      if (isReplaced) newIndex++;
    } else if (now && !ancestor) {
      yield { op: 'add', path: here(), now };
      newIndex++;
    } else if (heir && ancestor && ancestor.index > oldIndex && heir.index - newIndex > ancestor.index - oldIndex) {
      // Of two that are out of place, the one that is further from home is the one that moved.
      waitsAt.set(oldIndex, newIndex);
      waiting.push(oldIndex++);
    } else if (now && ancestor) {
      const move = moveHere(ancestor);
      if (move.op === 'move' && move.from !== move.path) yield move;
      if (!isUntouched(links, ancestor, now)) yield { op: 'compare', path: here(), old: ancestor, now };
      newIndex++;
    }
  }
}
