import { binary } from './generated/search.ts';
import { type Allocating, Heap } from './heap.ts';
import { instantiate } from './instantiate.ts';

type Variable = { readonly value: number };

/** The exports of assembly/search.entry.ts, which describes them. */
interface Exports extends Allocating {
  beginTask(): void;
  setNeedle(start: number, end: number, ignoreCase: boolean): void;
  findHits(start: number, end: number, parts: number, withSpellings: boolean): void;
  startTrail(batch: number, hasKeys: boolean): void;
  followTrail(target: number): void;
  HITS: Variable;
  SPELLINGS: Variable;
  TRAIL: Variable;
}

export type Searcher = Heap<Exports>;

let kept: Searcher | undefined;

export function searcher(): Searcher {
  if (!kept || kept.isSwollen) kept = new Heap(instantiate<Exports>(binary));
  return kept;
}
