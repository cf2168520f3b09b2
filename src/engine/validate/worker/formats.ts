import { draft2020, type JsonSchemaValidatorParams } from 'json-schema-library';
import { formats } from 'json-schema-library/formats';

export type FormatTest = (text: string) => boolean;

const CHECKS = new Map(Object.entries({ ...draft2020.formats, ...formats }));

/** The library lets an empty string pass for nearly any format. Only these have one. */
const MAY_BE_EMPTY = /^(json-pointer|regex|[ui]ri-reference|uri-template)$/;

/** All that the checks ask of a schema's node. Its own would spell out a message for each failure. */
const NODE = { schema: {}, createError: () => true } as unknown as JsonSchemaValidatorParams['node'];

/** Undefined for a format that is not known, which any string has. */
export function formatTest(name: string): FormatTest | undefined {
  const check = CHECKS.get(name);
  if (!check) return undefined;
  return (data) => (data === '' ? MAY_BE_EMPTY.test(name) : !check({ node: NODE, data, pointer: '#', path: [] }));
}
