import type { JsonDocument } from '../../document/json-document.ts';
import type { Steps } from '../../jq/shared/expression.ts';
import type { QueryEngine } from '../worker/tasks.ts';
import type { Value } from './value.ts';

export type Chunk = Uint8Array<ArrayBuffer>;
/** JSON Lines. A chunk may end in the middle of a line. */
export type Lines = AsyncGenerator<Chunk, void, undefined>;

const MiB = 2 ** 20;

/** Tests make these tiny, to reach with small documents the code that large ones take. */
export const DEFAULT_SIZES = {
  batchBytes: 4 * MiB,
  /** A larger record is taken apart through the index, rather than loaded. */
  recordBytes: 8 * MiB,
  /** A larger variable is not posted with each batch, but read once by each worker. */
  literalBytes: 64 * 1024,
  /** Up to this many values, the planner may take them one by one. */
  fewValues: 16,
  /** What all workers together sort at a time. */
  sortBytes: 16 * MiB,
  sampleBytes: 16 * 1024,
  /** Results in the making go to a temporary file once they are larger. */
  memoryBytes: 8 * MiB,
  /** Past this many, groups are found by sorting rather than by hashing. */
  hashedGroups: 20_000,
  /** Past this many numbers, quantiles take more than one pass over them. */
  heldNumbers: 2_000_000,
  /** Past this many keys, repeated ones are looked for by sorting rather than among their hashes. */
  hashedKeys: 32_000_000,
  /** A table loads this much at a time for its rows. It finds the fields of a larger record through the index. */
  rowBytes: MiB,
  /** How many of a table's rows can be read while more are being found. */
  earlyRows: 65_536,
  /** Past this many different values, a field's are only counted on request, and by grouping. */
  facetValues: 20_000,
  /** So are those of a field with over a twentieth as many in one batch, if all batches would list more than this. */
  facetListings: 500_000,
  /** The fields that a table counts are stored in chunks of this many records. */
  chunkRecords: 2 ** 18,
  /** Past this many different values, a timeline is stacked only by the most common. */
  timeSeries: 32,
  /** Times are counted in the narrowest spans of which at most this many hold any. */
  timeSpans: 2000,
};

export type Sizes = typeof DEFAULT_SIZES;

export interface JobOptions {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** @internal */
  sizes?: Sizes;
}

export interface Job<Engine extends QueryEngine = QueryEngine, Document = JsonDocument | undefined> {
  readonly engine: Engine;
  /** The user's document, as opposed to those that hold results in the making. */
  readonly document: Document;
  readonly sizes: Sizes;
  readonly signal?: AbortSignal;
  /** The output will be read again by the same query. */
  readonly intermediate?: boolean;
  /** All of the output is thrown away if the work fails, so a line may be begun before it is sure to end. */
  readonly isHeldBack?: boolean;
  /** How many steps the planner has taken to get here, and how many of them were into a function of the program's. */
  readonly depth?: { readonly steps: number; readonly calls: number };
  readonly onLog?: (text: string) => void;
  /** Shown the bytes of an array that is held back until it is sure to be finished. */
  readonly onHeld?: (chunk: Chunk) => void;
  /** Takes over something that must last as long as the query. */
  readonly keep?: (owned: { close(): Promise<void> }) => void;
  /** The planner's parts call one another in circles, and reach the top through this. */
  planner(job: Job, steps: Steps, value: Value): Lines;
  /** Gives a pass over so many bytes a share of the progress that is left. Call the result with the bytes done. */
  beginPass(bytes: number, share: number): (bytes: number) => void;
}

export type Produce = (job: Job) => Lines;

/** Only a query that reads no input has no document. */
export type DocumentJob<Engine extends QueryEngine = QueryEngine> = Job<Engine, JsonDocument>;

/** What the steps give for a value of any size. */
export const evaluate = (job: Job, steps: Steps, value: Value) => job.planner(job, steps, value);
