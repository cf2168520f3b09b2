import { ANY_KEY, type Shape, type Step } from '../../document/find-maps.ts';
import { formatPath } from '../../document/path-syntax.ts';
import type { FieldName, FieldProfile } from '../shared/types.ts';
import type { CountedField } from './read-summary.ts';

function nameUnder(parent: string, key: string | null, anyKey: boolean): string {
  const step = key === null ? '.[]' : anyKey ? `.${ANY_KEY}` : formatPath([key]);
  return parent === '.' ? step : parent + step.replace(/^\.\[/, '[');
}

/** Puts each field before those inside it, and works out what depends on the fields around it. */
export function arrangeFields(counted: readonly CountedField[]): FieldProfile[] {
  const children = counted.map((): number[] => []);
  for (const [number, { parent }] of counted.entries()) children[parent]?.push(number);
  const fields: FieldProfile[] = [];

  /** `holders` counts the records, or the children of an array or a map, that the field could be in. */
  function place(number: number, parent: number, holders: number, isInMap: boolean): void {
    const { present, filled: _, isMap, ...field } = counted[number] as CountedField;
    const above = fields[parent];
    const anyKey = isInMap && field.key !== null;
    const isMember = field.key !== null && !anyKey;
    const position = fields.length;
    fields.push({
      name: above ? nameUnder(above.name, field.key, anyKey) : '.',
      ...field,
      ...(anyKey && { anyKey }),
      parent,
      missing: isMember ? Math.max(0, holders - present) : 0,
      required: isMember && present >= (above?.types.object ?? 0),
    });
    for (const child of children[number] ?? []) place(child, position, isMember ? holders : field.count, isMap);
  }

  place(0, -1, 0, false);
  return fields;
}

/** The record's shape, with all fields below it. */
export function shapeOf(counted: readonly CountedField[]): Shape | undefined {
  const shapes = counted.map(({ present, filled, types, isMap }) => ({
    count: present,
    filled,
    isMap,
    kinds: new Set(Object.keys(types)),
    children: new Map<Step, Shape>(),
  }));
  for (const [number, { parent, key }] of counted.entries()) shapes[parent]?.children.set(key, shapes[number] as Shape);
  return shapes[0];
}

/** The `most` fields that are the most frequent, in their order. A field is never chosen without its parent. */
export function chooseFields(counted: readonly CountedField[], most: number): FieldName[] {
  const ranks: number[] = [];
  for (const { parent, count } of counted) ranks.push(Math.min(count, ranks[parent] ?? count));
  const byRank = [...counted.keys()].sort((a, b) => (ranks[b] ?? 0) - (ranks[a] ?? 0));
  const chosen = byRank.slice(0, most).sort((a, b) => a - b);
  return chosen.map((number) => {
    const { parent, key } = counted[number] as CountedField;
    return { parent: chosen.indexOf(parent), key };
  });
}
