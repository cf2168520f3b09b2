import type { NodeKind } from '../../document/node.ts';

export const [NULL, BOOLEAN, NUMBER, STRING, ARRAY, OBJECT] = [1, 2, 4, 8, 16, 32];
export const ANY_KIND = 63;

export const KIND_BITS: Record<NodeKind, number> = {
  null: NULL,
  boolean: BOOLEAN,
  number: NUMBER,
  string: STRING,
  array: ARRAY,
  stream: ARRAY,
  object: OBJECT,
};

export const NUMBER_KEYWORDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'] as const;

export interface NumberLimit {
  readonly keyword: (typeof NUMBER_KEYWORDS)[number];
  readonly text: string;
  readonly double: number;
}

export interface Choice {
  readonly keyword: 'const' | 'enum';
  /** As JSON. */
  readonly values: readonly string[];
}

export interface Alternatives {
  readonly keyword: 'anyOf' | 'oneOf';
  readonly branches: readonly Rule[];
}

/** What an object must have, or be, once it has the field `name`. */
export interface Dependency {
  readonly keyword: string;
  readonly name: string;
  readonly required: readonly string[];
  readonly rule?: Rule;
}

const NONE: readonly never[] = [];

/** One subschema, in the same terms whatever its draft, and with its references resolved. */
export class Rule {
  /** Its position among the schema's rules, which is the same on every thread. */
  readonly id: number;
  /** As in `#/properties/age`. */
  readonly place: string;
  /** Set if it is `false`, to the keyword that holds it. */
  forbiddenBy: string | undefined;

  kinds = ANY_KIND;
  isInteger = false;
  choices: readonly Choice[] = NONE;
  numberLimits: readonly NumberLimit[] = NONE;
  minLength = 0;
  maxLength = Number.POSITIVE_INFINITY;
  pattern: RegExp | undefined;
  format: string | undefined;

  minItems = 0;
  maxItems = Number.POSITIVE_INFINITY;
  uniqueItems = false;
  prefixItems: readonly Rule[] = NONE;
  items: Rule | undefined;
  contains: Rule | undefined;
  minContains: number | undefined;
  maxContains = Number.POSITIVE_INFINITY;
  /** Only since 2020-12 does `contains` keep an item from `unevaluatedItems`. */
  containsEvaluates = false;
  unevaluatedItems: Rule | undefined;

  minProperties = 0;
  maxProperties = Number.POSITIVE_INFINITY;
  required: readonly string[] = NONE;
  properties: ReadonlyMap<string, Rule> | undefined;
  patternProperties: readonly { readonly pattern: RegExp; readonly rule: Rule }[] = NONE;
  additionalProperties: Rule | undefined;
  propertyNames: Rule | undefined;
  dependencies: readonly Dependency[] = NONE;
  unevaluatedProperties: Rule | undefined;

  /** With the targets of its references. */
  allOf: readonly Rule[] = NONE;
  alternatives: readonly Alternatives[] = NONE;
  not: Rule | undefined;
  condition: Rule | undefined;
  ifMet: Rule | undefined;
  ifNotMet: Rule | undefined;

  /** Whether `allOf`, `if` or the like apply other rules to the same value, or it has `unevaluated…`. */
  hasLogic = false;
  /** The kinds of value that have any chance with it. */
  admits = ANY_KIND;
  /** Whether it leads back to a rule that it is part of. */
  recurs = false;
  /** As one of some alternatives: its fields that have fixed values, which tell whether it is the one that was meant. */
  tags: Rule | undefined;

  constructor(id: number, place: string) {
    this.id = id;
    this.place = place;
  }

  get looksAtText(): boolean {
    return this.minLength > 0 || this.maxLength < Number.POSITIVE_INFINITY || !!this.pattern || !!this.format;
  }

  /** Whether each child has to be read, but for `contains` and `unevaluated…`. */
  looksAtChildren(kind: number): boolean {
    if (kind === ARRAY) return !!this.items || this.prefixItems.length > 0 || this.uniqueItems;
    const hasRules = !!(this.properties ?? this.additionalProperties ?? this.propertyNames);
    return kind === OBJECT && (hasRules || this.patternProperties.length > 0);
  }

  unevaluated(kind: number): Rule | undefined {
    if (kind === ARRAY) return this.unevaluatedItems;
    return kind === OBJECT ? this.unevaluatedProperties : undefined;
  }
}

export interface Rules {
  readonly all: readonly Rule[];
  /** For the top-level values of a document, as if they were the items of an array. */
  readonly top: Rule;
}
