// Which file each record came from, in a document that is made of several.
import type { DocumentPart, JsonDocument } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';

/** Undefined unless the node's children are the records of the files. */
export function partsOf({ parts, root }: JsonDocument, node: JsonNode): readonly DocumentPart[] | undefined {
  return node.kind === root.kind && node.start === root.start && node.kind !== 'object' ? parts : undefined;
}

export const fileAt = (parts: readonly DocumentPart[], position: number) => parts.find(({ to }) => position < to)?.name;

/** The jq that makes `{file, value}` of a record with its position as `key`. */
export function fileStep(parts: readonly DocumentPart[]): string {
  const [starts, names] = [parts.map(({ from }) => from), parts.map(({ name }) => name)].map((list) =>
    JSON.stringify(list),
  );
  return `(.key as $at | ${starts} | bsearch($at) | if . < 0 then -2 - . end) as $part | {file: ${names}[$part], value}`;
}
