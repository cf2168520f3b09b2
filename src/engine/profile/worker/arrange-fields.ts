import { formatPath } from '../../document/path-syntax.ts';
import type { FieldName, FieldProfile } from '../shared/types.ts';
import type { CountedField } from './read-summary.ts';

function nameUnder(parent: string, key: string | null): string {
  const step = key === null ? '.[]' : formatPath([key]);
  return parent === '.' ? step : parent + step.replace(/^\.\[/, '[');
}

/** Puts each field before those inside it, and works out what depends on the fields around it. */
export function arrangeFields(counted: readonly CountedField[]): FieldProfile[] {
  const children = counted.map((): number[] => []);
  for (const [number, { parent }] of counted.entries()) children[parent]?.push(number);
  const fields: FieldProfile[] = [];

  /** `holders` counts the records, or the array items, that the field could be in. */
  function place(number: number, parent: number, holders: number): void {
    const { present, ...field } = counted[number] as CountedField;
    const above = fields[parent];
    const isMember = field.key !== null;
    const position = fields.length;
    fields.push({
      name: above ? nameUnder(above.name, field.key) : '.',
      ...field,
      parent,
      missing: isMember ? Math.max(0, holders - present) : 0,
      required: isMember && present >= (above?.types.object ?? 0),
    });
    for (const child of children[number] ?? []) place(child, position, isMember ? holders : field.count);
  }

  place(0, -1, 0);
  return fields;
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
