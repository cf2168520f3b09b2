import { binary } from './generated/children.ts';
import type { KernelMemory } from './input-area.ts';
import { instantiate } from './instantiate.ts';

/** The exports of assembly/children.entry.ts, which describes them. */
export interface ChildLister extends KernelMemory {
  listChildren(start: number, end: number, kind: number, output: number): number;
}

let instance: ChildLister | undefined;

export function childLister(): ChildLister {
  instance ??= instantiate<ChildLister>(binary);
  return instance;
}
