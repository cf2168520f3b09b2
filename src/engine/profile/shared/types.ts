import type { MapPath } from '../../document/find-maps.ts';
import type { ContainerKind, Path } from '../../document/node.ts';

export const VALUE_TYPES = ['string', 'number', 'boolean', 'object', 'array', 'null'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** The values from `from` up to, but not including, `to`. */
export interface Bar {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export interface Spread<Bound = number> {
  readonly min: Bound;
  readonly max: Bound;
  /** Null if the sum is too large for a double. */
  readonly mean: number | null;
  /** Exact counts, in bars of one width. */
  readonly histogram: readonly Bar[];
}

/** Interpolated between the two nearest numbers. */
export interface Percentile {
  readonly value: number;
  readonly estimated: boolean;
  /** The most by which `value` can be out. It is 0 unless that is estimated. */
  readonly error: number;
}

export type Percentiles = Readonly<Record<'median' | 'p95' | 'p99', Percentile>>;

export interface Sample {
  /** A scalar as JSON text. */
  readonly json: string;
  /** Set if this is only the start of a long value. */
  readonly truncated?: true;
}

export interface CommonValue extends Sample {
  readonly count: number;
}

export interface FieldProfile {
  /** As jq would reach it from a record: `.`, `.user.name` or `.tags[]`. Every member of a map is `.mapping.*`. */
  readonly name: string;
  /** The key in the parent; null for the record itself and for the items of an array. */
  readonly key: string | null;
  /** Set if the parent is a map, and this is all its members. The key is then `*`. */
  readonly anyKey?: true;
  /** The parent's position among the fields; -1 for the record itself. */
  readonly parent: number;
  /** All its values. A repeated key counts each time. */
  readonly count: number;
  readonly types: Partial<Record<ValueType, number>>;
  /** The records that lack it; inside an array or a map, the items or members that do. */
  readonly missing: number;
  /** Whether every object at the parent's place is known to have it. */
  readonly required: boolean;
  /** Of its keys and values as written, with all that is inside them. */
  readonly bytes: number;
  /** Of those, the bytes of children that were left out for the limit on fields. */
  readonly omittedBytes: number;
  /** Among its strings, numbers and booleans. */
  readonly distinct: { readonly count: number; readonly estimated: boolean };
  /** The most common first. */
  readonly common: readonly CommonValue[];
  /** The most by which a count in `common` can be short. It is 0 unless `distinct` is estimated. */
  readonly undercount: number;
  /** Its finite numbers. The bounds are as written, so that long integers stay exact. */
  readonly numbers?: Spread<string> & Percentiles & { readonly integers: number };
  /** The bounds are in the order of code points, and lengths count them. */
  readonly strings?: { readonly min: Sample; readonly max: Sample; readonly lengths: Spread };
  readonly arrays?: { readonly lengths: Spread };
}

export interface Profile {
  /** The node that was profiled. */
  readonly path: Path;
  readonly bytes: number;
  /** The kind of node whose children are the records, or `value` if the node is itself the only record. */
  readonly recordsOf: ContainerKind | 'value';
  readonly recordCount: number;
  /** The record itself comes first, and each field is followed by those inside it, in the order of the file. */
  readonly fields: readonly FieldProfile[];
  /** True if there are more fields than the limit, so that only the most frequent are here. */
  readonly truncated: boolean;
  /** From 0 to 1. Below 1, the figures are those of the first records. */
  readonly progress: number;
}

/** A field, by its key and its parent's position in a list where the record itself is at 0. */
export type FieldName = Pick<FieldProfile, 'parent' | 'key'>;

/** How much the kernel keeps. Tests shrink these. */
export interface Bounds {
  readonly fields: number;
  /** The distinct values that are counted exactly in one field. */
  readonly values: number;
  /** Where the records have turned out to hold maps. */
  readonly maps?: readonly MapPath[];
  /** The only fields to count, once there have turned out to be too many. */
  readonly chosen?: readonly FieldName[];
}
