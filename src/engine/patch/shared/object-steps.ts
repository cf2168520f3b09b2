import type { Child } from './child.ts';
import { pointerTo } from './pointer.ts';
import { ancestorOf, heirOf, isUntouched, type Sides, type Step, untouchedCount } from './steps.ts';

/** A member that went, came, moved or changed. */
interface Touch {
  readonly old?: Child | undefined;
  readonly now?: Child | undefined;
}

/** Each lot costs a pass over the keys of both objects. */
const TOUCHES_AT_ONCE = 2 ** 17;

async function* touchesOf(sides: Sides): AsyncGenerator<Touch[]> {
  let touches: Touch[] = [];
  for (let oldIndex = 0, newIndex = 0; ; ) {
    const old = await sides.old.at(oldIndex);
    const now = await sides.now.at(newIndex);
    if (!old && !now) break;
    if (old && now && (old.key === now.key || sides.links.originOf(now.start) === old.start)) {
      const untouched = untouchedCount(sides, old, now);
      if (untouched === 0) touches.push({ old, now });
      oldIndex += untouched || 1;
      newIndex += untouched || 1;
    } else {
      const [heir, ancestor] = [await heirOf(sides, old), await ancestorOf(sides, now)];
      // Whichever has less far to go to its partner is left for later.
      const takesOld = !now || (old && (!heir || heir.index < newIndex || isFurther(heir, now, ancestor, old)));
      if (takesOld) oldIndex++;
      else newIndex++;
      touches.push(takesOld ? { old } : { old: ancestor, now });
    }
    if (touches.length < TOUCHES_AT_ONCE) continue;
    yield touches;
    touches = [];
  }
  if (touches.length > 0) yield touches;
}

function isFurther(heir: Child, now: Child, ancestor: Child | undefined, old: Child): boolean {
  return ancestor !== undefined && ancestor.index > old.index && heir.index - now.index > ancestor.index - old.index;
}

/** Goes by keys, as a patch cannot tell their order. Only the last of a repeated key counts, so all of them are found. */
export async function* objectSteps(sides: Sides, pointer: string): AsyncGenerator<Step> {
  /** Keys that have been dealt with, and that a later touch may name again. */
  const settled = new Set<string>();
  for await (const touches of touchesOf(sides)) {
    const keys = new Set<string>();
    for (const { old, now } of touches) for (const member of [old, now]) if (member) keys.add(member.key ?? '');
    const [olds, nows] = [await sides.old.withKeys(keys), await sides.now.withKeys(keys)];
    const lastOf = (members: typeof olds, key: string) => members.get(key)?.at(-1);

    /** What a rename has left under a key. */
    const renamed = new Map<string, Child | undefined>();
    for (const { old, now } of touches) {
      if (!old || !now) continue;
      const [from, to] = [old.key ?? '', now.key ?? ''];
      const isFree = [from, to].every((key) => !settled.has(key) && !renamed.has(key)) && !lastOf(olds, to);
      if (!isFree || lastOf(olds, from)?.index !== old.index || lastOf(nows, to)?.index !== now.index) continue;
      yield { op: 'move', from: pointerTo(pointer, from), path: pointerTo(pointer, to) };
      renamed.set(from, undefined).set(to, old);
    }

    for (const key of keys) {
      if (settled.has(key)) continue;
      const old = renamed.has(key) ? renamed.get(key) : lastOf(olds, key);
      const now = lastOf(nows, key);
      const path = pointerTo(pointer, key);
      if (old && now && !isUntouched(sides.links, old, now)) yield { op: 'compare', path, old, now };
      else if (now && !old) yield { op: 'add', path, now };
      else if (old && !now) yield { op: 'remove', path };
      // Members can be deleted without limit, so one that is gone without a trace is not remembered.
      const isGone = !now && old && olds.get(key)?.length === 1 && sides.links.fateOf(old.start) === undefined;
      if (!isGone) settled.add(key);
    }
  }
}
