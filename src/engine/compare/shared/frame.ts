import type { ContainerKind, Path } from '../../document/node.ts';
import type { Rule } from './rules.ts';

/** How values are hashed. It is the same for both documents. */
export interface Hashing {
  readonly seed: readonly [number, number];
  /** That of the container whose children are hashed. */
  readonly rule: Rule | undefined;
  /** Of the key that those children have, as records. */
  readonly keyParts: number;
}

/** A place in both documents, and in the one that a patch has made of the old by the time that it gets there. */
export interface Paths {
  readonly old: Path;
  readonly new: Path;
  readonly patched: Path;
}

/** A container that both documents have, as a worker needs it to go through some of its children. */
export interface Frame extends Hashing {
  /** Undefined for a frame around the two roots, which adds nothing to a path. */
  readonly container: { readonly kind: ContainerKind; readonly start: number } | undefined;
  readonly paths: Paths;
  /** How many steps of a path lead to the record, for children that are records or lie in one. */
  readonly recordDepth: number | undefined;
  /** That of the record which the container lies in. */
  readonly key: string | undefined;
}

/** Where a run of steps begins. */
export interface Position {
  /** The first old child that no row has shown. */
  readonly oldIndex: number;
  /** How many more children have been added than removed. */
  readonly shift: number;
}

export const FORMATS = ['text', 'jsonl', 'patch'] as const;
export type Format = (typeof FORMATS)[number];
