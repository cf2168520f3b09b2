import type { FieldProfile, Profile } from './shared/types.ts';

export interface JsonSchema {
  $schema?: string;
  type?: string | string[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema;
  items?: JsonSchema;
}

const DIALECT = 'https://json-schema.org/draft/2020-12/schema';
/** A schema is nested twice as deeply as its values, and has to stay within what Lode reads. */
const MOST_DEPTH = 900;

function typeOf({ types, numbers }: FieldProfile): Pick<JsonSchema, 'type'> {
  const names = Object.keys(types).map((type) =>
    type === 'number' && numbers?.integers === types.number ? 'integer' : type,
  );
  return names.length === 0 ? {} : { type: names.length === 1 ? names[0] : names };
}

function schemaOf(fields: readonly FieldProfile[], position: number, depth = 0): JsonSchema {
  if (depth === MOST_DEPTH) return typeOf(fields[position] as FieldProfile);
  const children = fields.flatMap((field, child) =>
    field.parent === position ? [{ field, schema: schemaOf(fields, child, depth + 1) }] : [],
  );
  const members = children.flatMap(({ field: { key, anyKey, required }, schema }) =>
    key === null || anyKey ? [] : [{ key, required, schema }],
  );
  // A profile has U+FFFD for half of a surrogate pair, so such a key may not be the one in the text.
  const required = members.filter(({ key, required }) => required && !key.includes('\ufffd')).map(({ key }) => key);
  const items = children.find(({ field }) => field.key === null)?.schema;
  const additionalProperties = children.find(({ field }) => field.anyKey)?.schema;
  return {
    ...typeOf(fields[position] as FieldProfile),
    ...(members.length > 0 && { properties: Object.fromEntries(members.map(({ key, schema }) => [key, schema])) }),
    ...(required.length > 0 && { required }),
    ...(additionalProperties && { additionalProperties }),
    ...(items && { items }),
  };
}

/** A schema that the profiled node is valid by; for a stream, each of its records. It allows other keys too. */
export function toJsonSchema({ fields, recordsOf }: Profile): JsonSchema {
  const record = schemaOf(fields, 0);
  if (recordsOf === 'array') return { $schema: DIALECT, type: 'array', items: record };
  if (recordsOf === 'object') return { $schema: DIALECT, type: 'object', additionalProperties: record };
  return { $schema: DIALECT, ...record };
}
