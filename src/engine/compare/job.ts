import type { Closable } from '../../common/ownership.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { JsonNode, Path } from '../document/node.ts';
import { BLOB_BATCH_BYTES, isReadFromBlob } from '../source/source.ts';
import type { Hashing } from './shared/frame.ts';
import { type Pattern, readRules } from './shared/rules.ts';
import { emptyTally, type Tally } from './shared/tally.ts';
import type { KeyFlaw, Rules, SideName } from './shared/types.ts';
import type { Totals } from './worker/hash-values.ts';
import type { CompareEngine } from './worker/tasks.ts';

const MiB = 2 ** 20;

/** Tests make these tiny, to reach with small documents the code that large ones take. */
export const DEFAULT_SIZES = {
  batchBytes: 4 * MiB,
  /** An entry is larger than a small child, so a batch is also kept to about so many. */
  batchEntries: 2 ** 16,
  /** A larger container is hashed in stretches. */
  hashBytes: 8 * MiB,
  /** Larger containers that differ are taken apart through the index, rather than loaded. */
  walkBytes: MiB,
  /** Items of each array that are aligned at a time. */
  windowItems: 2 ** 16,
  /** About so many items of each array are sampled, to find where arrays that have drifted apart meet again. */
  sampleItems: 2 ** 16,
  /** Entries of both sides that are matched by key at a time. */
  bucketEntries: 2 ** 17,
  /** Children of steps that one call reads. */
  pageBytes: 8 * MiB,
  pageSteps: 2 ** 14,
  /** Buckets that hold more than this go to a temporary file. */
  heldBytes: 16 * MiB,
};

export interface CompareOptions extends Rules {
  readonly signal?: AbortSignal;
  /** From 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** @internal */
  readonly sizes?: typeof DEFAULT_SIZES;
}

export type Both<Thing> = Readonly<Record<SideName, Thing>>;

export const SIDES = ['old', 'new'] as const;

export const both = <Thing>(make: (side: SideName) => Thing): Both<Thing> => ({ old: make('old'), new: make('new') });

export async function awaitBoth<Thing>(make: (side: SideName) => Promise<Thing>): Promise<Both<Thing>> {
  const [old, now] = await Promise.all([make('old'), make('new')]);
  return { old, new: now };
}

/** A node of one of the documents. */
export interface Sided {
  readonly side: SideName;
  readonly node: JsonNode;
  readonly path: Path;
}

export interface CompareJob extends Pick<Hashing, 'seed'> {
  readonly engine: CompareEngine;
  readonly documents: Both<JsonDocument>;
  readonly key: readonly Path[];
  readonly ignore: readonly Pattern[];
  readonly sizes: typeof DEFAULT_SIZES;
  readonly signal?: AbortSignal;
  /** Those of large containers, by where they start. */
  readonly totals: Both<Map<number, Totals>>;
  oldRecords: number;
  readonly tally: Tally;
  readonly keyFlaws: KeyFlaw[];
  readonly notices: Set<string>;
  /** What is still open when the job ends is closed then. */
  readonly open: Set<Closable>;
  /** Counts work as done. All of it is as much as both documents have bytes. */
  advance(bytes: number): void;
}

export function createJob(engine: CompareEngine, documents: Both<JsonDocument>, options: CompareOptions): CompareJob {
  const { signal, onProgress } = options;
  if (SIDES.some((side) => !documents[side].complete))
    throw new Error('Documents can be compared only once they are indexed.');
  const isFromBlob = SIDES.some((side) => isReadFromBlob(documents[side].source));
  const [low = 0, high = 0] = crypto.getRandomValues(new Uint32Array(2));
  const total = documents.old.source.size + documents.new.source.size;
  let done = 0;
  return {
    ...readRules(options),
    engine,
    documents,
    signal,
    seed: [low, high],
    sizes: options.sizes ?? (isFromBlob ? { ...DEFAULT_SIZES, batchBytes: BLOB_BATCH_BYTES } : DEFAULT_SIZES),
    totals: both(() => new Map()),
    oldRecords: 0,
    tally: emptyTally(),
    keyFlaws: [],
    notices: new Set(),
    open: new Set(),
    advance(bytes) {
      done += bytes;
      // What is large inside something large is read twice.
      onProgress?.(Math.min(0.99, done / (total || 1)));
    },
  };
}

/** Options for `mapInOrder`, that keep every worker busy. */
export const inParallel = ({ engine, signal }: CompareJob) => ({ ahead: engine.size + 1, signal });
