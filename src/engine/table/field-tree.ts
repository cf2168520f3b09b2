import { LIMITS } from '../document/limits.ts';
import type { NodeKind } from '../document/node.ts';
import type { Column, Columns, FieldPath } from './shared/types.ts';
import type { SurveyedField } from './worker/survey-batch.ts';

/** In the order of the kernel's `KIND` codes. */
const KINDS: readonly NodeKind[] = ['null', 'boolean', 'boolean', 'number', 'string', 'array', 'object'];

export interface Field {
  readonly kinds: Set<NodeKind>;
  readonly children: Map<string, Field>;
}

const newField = (): Field => ({ kinds: new Set(), children: new Map() });

export function columnName(path: FieldPath): string {
  return path.map((key) => (/^$|[."]/.test(key) ? JSON.stringify(key) : key)).join('.') || '.';
}

/** The union of some records' fields, each in the place where it first appeared among its siblings. */
export class FieldTree {
  readonly record = newField();
  truncated = false;
  #size = 0;

  /** Undefined if the field is new and past the limit. */
  child(parent: Field | undefined, key: string): Field | undefined {
    if (!parent || parent.children.has(key)) return parent?.children.get(key);
    this.truncated = this.#size === LIMITS.columns;
    if (this.truncated) return undefined;
    this.#size++;
    return parent.children.set(key, newField()).get(key);
  }

  /** Adds what a worker found at and below `top`. */
  add(top: Field, surveyed: readonly SurveyedField[]): void {
    const fields: (Field | undefined)[] = [];
    for (const [parent, key, bits] of surveyed) {
      const field = fields.length === 0 ? top : this.child(fields[parent], key);
      fields.push(field);
      for (const [bit, kind] of KINDS.entries()) if (bits & (1 << bit)) field?.kinds.add(kind);
    }
    // Keys that differ only in spelling take room in the worker's list too.
    this.truncated ||= surveyed.length > LIMITS.columns + 1;
  }

  columns(): Columns {
    const columns: Column[] = [];
    const blocked: FieldPath[] = [];
    const visit = ({ kinds, children }: Field, path: FieldPath) => {
      const holdsOthers = [...kinds].some((kind) => kind !== 'object' && kind !== 'null');
      if (holdsOthers) blocked.push(path);
      if (holdsOthers || (children.size === 0 && kinds.size > 0))
        columns.push({ name: columnName(path), path, kinds: [...kinds] });
      for (const [key, child] of children) visit(child, [...path, key]);
    };
    visit(this.record, []);
    return { columns, blocked, truncated: this.truncated };
  }
}
