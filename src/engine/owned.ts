/**
 * A thing in the hands of its one owner, who must close it. Whoever only borrows it is given the plain type, which has
 * no `close`.
 */
export type Owned<Thing> = Thing & { readonly close: () => Promise<void> };

export function owned<Thing extends object>(thing: Thing, close: () => Promise<void>): Owned<Thing> {
  return Object.assign(thing, { close });
}
