import type { JsonDocument, ReadOptions } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import type { JsonNode, Row } from '../document/node.ts';
import { unescapeString } from '../document/strings.ts';

const LONGEST_NAME_BYTES = 16_000;

/** The names that a list's first record gives to the numbered columns. An empty one leaves the number. */
export async function readHeader(document: JsonDocument, list: JsonNode, options?: ReadOptions): Promise<string[]> {
  const [first] = await document.children(list, 0, 1, options);
  if (!first) return [];
  if (list.kind === 'object' || first.kind !== 'array')
    throw new Error('The first record can be the header only if it is an array, in a list of arrays.');
  const nameOf = async (item: Row) => {
    if (item.kind !== 'string') return item.kind === 'number' || item.kind === 'boolean' ? item.preview : '';
    if (item.preview.endsWith('"')) return unescapeString(item.preview);
    return (await document.string(item, { ...options, maxBytes: LONGEST_NAME_BYTES })).text;
  };
  return Promise.all((await document.children(first, 0, LIMITS.columns, options)).map(nameOf));
}
