import { ANY_KEY, findMaps, type MapPath, newMaps } from '../document/find-maps.ts';
import { LIMITS } from '../document/limits.ts';
import type { NodeKind } from '../document/node.ts';
import { stepName } from './shared/column-names.ts';
import type { Column, Columns, FieldPath } from './shared/types.ts';
import type { SurveyedField } from './worker/survey-batch.ts';

/** In the order of the kernel's `KIND` codes. */
const KINDS: readonly NodeKind[] = ['null', 'boolean', 'boolean', 'number', 'string', 'array', 'object'];

export interface Field {
  readonly path: FieldPath;
  /** Its key as the file first spells it, if that is with escapes. */
  readonly written?: string;
  readonly kinds: Set<NodeKind>;
  readonly children: Map<string | number, Field>;
  readonly isMap: boolean;
  count: number;
  /** How many of its values are objects with members. */
  filled: number;
}

export interface Reading {
  /** Each item of a record that is an array is a field. */
  readonly withItems: boolean;
  /** Where the records are known to hold maps. Without this, every key is a field, and no map is looked for. */
  readonly maps?: readonly MapPath[];
}

const nameOf = (path: MapPath) => JSON.stringify(path);

/** The union of some records' fields, each in the place where it first appeared among its siblings. */
export class FieldTree {
  readonly reading: Reading;
  readonly record: Field;
  truncated = false;
  readonly #maps: ReadonlySet<string>;
  #size = 0;

  constructor(reading: Reading) {
    this.reading = reading;
    this.#maps = new Set(reading.maps?.map(nameOf));
    this.record = this.#newField([]);
  }

  #newField(path: FieldPath, written?: string): Field {
    const isMap = this.#maps.size > 0 && this.#maps.has(nameOf(path));
    return { path, written, isMap, kinds: new Set(), children: new Map(), count: 0, filled: 0 };
  }

  /** Undefined if the field is new and past the limit. */
  child(parent: Field | undefined, step: string | number, written?: string): Field | undefined {
    if (!parent || parent.children.has(step)) return parent?.children.get(step);
    this.truncated = this.#size === LIMITS.columns;
    if (this.truncated) return undefined;
    this.#size++;
    return parent.children.set(step, this.#newField([...parent.path, step], written)).get(step);
  }

  /** Adds what a worker found at and below `top`. */
  add(top: Field, surveyed: readonly SurveyedField[]): void {
    const fields: (Field | undefined)[] = [];
    for (const [parent, step, bits, count, filled, written] of surveyed) {
      const field = fields.length === 0 ? top : this.child(fields[parent], step, written);
      fields.push(field);
      if (!field) continue;
      field.count += count;
      field.filled += filled;
      for (const [bit, kind] of KINDS.entries()) if (bits & (1 << bit)) field.kinds.add(kind);
    }
    // Keys that differ only in spelling take room in the worker's list too.
    this.truncated ||= surveyed.length > LIMITS.columns + 1;
  }

  /** The maps that have shown themselves since the tree was begun. */
  newMaps(): MapPath[] {
    const { maps } = this.reading;
    return maps ? newMaps(findMaps(this.record, { isRecord: true }), maps) : [];
  }

  columns(): Columns {
    const columns: Column[] = [];
    const blocked: FieldPath[] = [];
    const found = new Set(this.newMaps().map(nameOf));
    const visit = (field: Field, names: string[], spellings: string[]) => {
      const { path, kinds } = field;
      const isMap = field.isMap || (found.size > 0 && found.has(nameOf(path)));
      const children = [...field.children].filter(([step]) => !isMap || typeof step === 'number');
      const hasItems = children.some(([step]) => typeof step === 'number');
      const holdsOthers = [...kinds].some(
        (kind) => kind !== 'null' && kind !== 'object' && !(hasItems && kind === 'array'),
      );
      if (holdsOthers || hasItems) blocked.push(path);
      if (holdsOthers || isMap || (children.length === 0 && kinds.size > 0)) {
        const [name = '', written] = [names, spellings].map((steps) =>
          [...steps, ...(isMap ? [ANY_KEY] : [])].join('.'),
        );
        columns.push({ name: name || '.', ...(written !== name && { written }), path, kinds: [...kinds] });
      }
      for (const [step, child] of children) {
        const isTaken = hasItems && /^\d+$/.test(`${step}`);
        const [name, spelling] = [stepName(step, { isTaken }), stepName(step, { isTaken, written: child.written })];
        visit(child, [...names, name], [...spellings, spelling]);
      }
    };
    visit(this.record, [], []);
    const areArrays = [...this.record.kinds].every((kind) => kind === 'array' || kind === 'null');
    return { columns, blocked, areArrays, truncated: this.truncated };
  }
}
