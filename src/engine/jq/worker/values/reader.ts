import type { Keys } from './keys.ts';

/** `find` found no such key. */
export const ABSENT = -1;
/** `find` cannot tell quickly, so the members must be listed. */
export const UNKNOWN = -2;

/** JSON text that containers read from as they are asked. A token is a value's place in it. */
export interface Reader<Value> {
  valueAt(token: number): Value;
  itemsAt(token: number): Value[];
  find(object: number, key: string): number;
  membersAt(object: number): { keys: Keys; tokens: number[]; hasRepeats?: boolean };
}
