// What the caller and the workers say to each other. Rules go by their ids.
import type { Batch, Path } from '../../document/node.ts';
import type { Source, Span } from '../../source/source.ts';
import { ANY_DEPTH, type Breach, type Duty, placeOf } from './judge.ts';
import type { Rule, Rules } from './rule.ts';
import type { Schema, ViolationGroup } from './types.ts';
import { demandOf } from './wording.ts';

export interface SentDuty {
  readonly rule: number;
  readonly field: string;
  readonly evaluators?: readonly number[];
}

export const sendDuty = ({ rule, field, evaluators }: Duty): SentDuty => ({
  rule: rule.id,
  field,
  evaluators: evaluators?.map(({ id }) => id),
});

export function receiveDuty({ all }: Rules, { rule, field, evaluators }: SentDuty): Duty {
  return { rule: all[rule] as Rule, field, evaluators: evaluators?.map((id) => all[id] as Rule) };
}

export interface PieceRequest {
  readonly schema: Schema;
  readonly source: Source;
  readonly batch: Batch;
  /** The batch ends where its last value starts, as that is too large to load. */
  readonly endsInLarge: boolean;
}

export interface CheckRequest extends PieceRequest {
  readonly duties: readonly SentDuty[];
  /** A bit for each child, from the byte that has the batch's first: a later key overrides it, or an earlier item is the same. */
  readonly repeats?: Uint8Array;
  /** The `contains` rules that the large value matches. */
  readonly largeMatches: readonly number[];
}

/** As much of a container's bits as a batch needs, unless none is set. */
export function repeatsIn(bits: Uint8Array | undefined, { firstIndex, count }: Batch): Uint8Array | undefined {
  const own = bits?.subarray(Math.floor(firstIndex / 8), Math.ceil((firstIndex + count) / 8));
  return own?.some((byte) => byte !== 0) ? own.slice() : undefined;
}

export type GroupName = Omit<ViolationGroup, 'count'> & { readonly key: string };

export function groupKey({ rule, keyword, name, because, inner }: Breach, field: string): string {
  const names = name === undefined || inner ? '' : JSON.stringify([name, because]);
  return `${rule.id} ${keyword}${names} ${field}`;
}

export function nameGroup(breach: Breach, field: string): GroupName {
  const key = groupKey(breach, field);
  const { keyword, name, because } = breach;
  const missing = keyword === 'required' || because !== undefined ? name : undefined;
  return { key, keyword, schemaPlace: placeOf(breach), field, rule: demandOf(breach), missing };
}

/** A duty's field as a jq path. A lone value is not shown as one of a series. */
export function fieldPath(field: string, isLone: boolean): string {
  if (field === ANY_DEPTH) return '..';
  if (field.startsWith(ANY_DEPTH)) return field.replace(/^(.. \| )\[/, '$1.[');
  const path = isLone ? field.slice('[]'.length) : field;
  return path.startsWith('.') ? path : `.${path}`;
}

/** A short run of children that has violations. Its offsets and its position count from the start of its batch. */
export interface Stretch {
  readonly start: number;
  end: number;
  readonly firstIndex: number;
  count: number;
  /** Pairs of a position among the batch's groups, and a count. */
  readonly tallies: number[];
}

export interface CheckedPiece {
  readonly groups: readonly GroupName[];
  readonly stretches: readonly Stretch[];
  /** What is asked of the large value. */
  readonly ofLarge: readonly SentDuty[];
}

/** Of the violations that start in a span, those to spell out. */
export interface Window extends Span {
  readonly skip: number;
  readonly take: number;
}

export interface ListedViolation {
  /** From the batch's container. */
  readonly path: Path;
  readonly start: number;
  readonly cause: string;
  readonly groupKey: string;
}

export const BUCKETS = 256;
/** Three words of hash, and the child's position in its batch. */
export const HASH_WORDS = 4;

/** The hashes of a batch's keys or items, by their first byte, and then in the order of the file. */
export interface Hashes {
  readonly entries: Source;
  /** Where each bucket starts among the entries, and where the last ends. */
  readonly buckets: Uint32Array;
  /** The keys that it has, of those that the schema asks after. */
  readonly names: readonly string[];
}

export interface Repeats {
  readonly count: number;
  /** A bit for each child of the container, if any repeats. */
  readonly bits?: Uint8Array;
  /** For so many of the repeated items, the position of the first that is the same. */
  readonly firsts: ReadonlyMap<number, number>;
}
