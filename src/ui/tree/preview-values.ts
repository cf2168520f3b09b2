import { kindStartingWith, type NodeKind } from '../../engine/document/node.ts';

/** A string, or a bare word. An ellipsis that stands for members is neither. */
const TOKEN = /"(?:[^"\\]|\\.)*"|[^\s{}[\],:"…]+/g;

/** Where a container's preview has values, as opposed to keys and punctuation. */
export function valuesIn(preview: string): { start: number; end: number; kind: NodeKind }[] {
  const hasKeys = preview.startsWith('{');
  const values = [];
  for (const { 0: token, index } of preview.matchAll(TOKEN)) {
    if (hasKeys && preview[index - 2] !== ':') continue;
    values.push({ start: index, end: index + token.length, kind: kindStartingWith(token.charAt(0)) });
  }
  return values;
}
