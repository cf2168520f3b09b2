import { ANY_KEY, findMaps, type MapPath } from '../document/find-maps.ts';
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
  isMap: boolean;
  count: number;
  /** How many of its values are objects with members. */
  filled: number;
}

export interface Reading {
  /** Each item of a record that is an array is a field. */
  readonly withItems: boolean;
  /** An object whose keys are data is one field. */
  readonly withMaps: boolean;
}

const nameOf = (path: MapPath) => JSON.stringify(path);

/** Whether the worker had no room for all the fields that it met. */
export const isCutShort = (surveyed: readonly SurveyedField[]) => surveyed.length > LIMITS.columns + 1;

function newField(path: FieldPath, written?: string): Field {
  return { path, written, isMap: false, kinds: new Set(), children: new Map(), count: 0, filled: 0 };
}

/** The union of some records' fields, each in the place where it first appeared among its siblings. */
export class FieldTree {
  readonly reading: Reading;
  readonly record = newField([]);
  truncated = false;
  /** The maps that have been folded. It is a new array whenever there are more. */
  maps: readonly FieldPath[] = [];
  #size = 0;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** Undefined for a member of a map, and if the field is new and past the limit. */
  child(parent: Field | undefined, step: string | number, written?: string): Field | undefined {
    if (!parent || parent.children.has(step)) return parent?.children.get(step);
    if (parent.isMap && typeof step === 'string') return undefined;
    this.truncated = this.#size === LIMITS.columns;
    if (this.truncated) return undefined;
    this.#size++;
    return parent.children.set(step, newField([...parent.path, step], written)).get(step);
  }

  /** Adds what a worker found at and below `top`. With a `sign` of -1, it takes the counts back. */
  add(top: Field, surveyed: readonly SurveyedField[], sign = 1): void {
    const fields: (Field | undefined)[] = [];
    for (const [parent, step, bits, count, filled, written] of surveyed) {
      const known = fields.length === 0 ? top : fields[parent]?.children.get(step);
      const field = known ?? (sign > 0 ? this.child(fields[parent], step, written) : undefined);
      fields.push(field);
      if (!field) continue;
      field.count += sign * count;
      field.filled += sign * filled;
      for (const [bit, kind] of KINDS.entries()) if (bits & (1 << bit)) field.kinds.add(kind);
    }
    // Keys that differ only in spelling take room in the worker's list too.
    this.truncated ||= sign > 0 && isCutShort(surveyed);
  }

  /** The names of the paths of all maps, as far as the records have shown them. */
  #findMaps(): Set<string> {
    return new Set(this.reading.withMaps ? findMaps(this.record, { isRecord: true }).map(nameOf) : []);
  }

  /** Makes room by dropping the members of maps. False if there are none. */
  foldMaps(): boolean {
    const found = this.#findMaps();
    const folded: FieldPath[] = [];
    const visit = (field: Field, isInMap: boolean) => {
      if (isInMap) this.#size--;
      else if (!field.isMap && found.has(nameOf(field.path))) folded.push(field.path);
      // A survey may still be under way inside a member, and stops when it sees this.
      field.isMap ||= isInMap || folded.at(-1) === field.path;
      for (const [step, child] of field.children) {
        const isMember = field.isMap && typeof step === 'string';
        if (isMember) field.children.delete(step);
        visit(child, isMember);
      }
    };
    visit(this.record, false);
    if (folded.length === 0) return false;
    this.maps = [...this.maps, ...folded];
    this.truncated = false;
    return true;
  }

  columns(): Columns {
    const columns: Column[] = [];
    const blocked: FieldPath[] = [];
    const found = this.#findMaps();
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
