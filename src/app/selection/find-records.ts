import { isContainer, type JsonNode } from '../../engine/document/node.ts';
import { sizeOf } from '../../engine/source/source.ts';
import type { Located } from './located-node.ts';

/** An object with more members than this is a collection, unless it is an item of a list. */
const MOST_FIELDS = 100;

/**
 * The container whose children are "the records" at a node: the collection that the node is, or is in; or the one
 * that fills most of a wrapper such as `{"data": {"items": […]}}`; or else the nearest object, for its values.
 */
export async function findRecords(from: Omit<Located, 'node'>, signal?: AbortSignal): Promise<Located> {
  const { document } = from;
  const trail = from.trail.map((row) => document.refresh(row));
  const nodes = [document.root, ...trail];
  const at = (depth: number) => ({ document, trail: trail.slice(0, depth), node: nodes[depth] ?? document.root });

  const collection = nodes.findLastIndex((node, depth) => isCollection(node, nodes[depth - 1]));
  if (collection >= 0) return at(collection);
  const container = nodes.findLastIndex(({ kind }) => isContainer(kind));
  const nearest = at(Math.max(0, container));
  return (await unwrap(nearest, sizeOf(nearest.node) / 2, signal)) ?? nearest;
}

async function unwrap(wrapper: Located, leastBytes: number, signal?: AbortSignal): Promise<Located | undefined> {
  const { document, trail, node } = wrapper;
  if (isCollection(node)) return wrapper;
  if (node.kind !== 'object') return undefined;
  const members = await document.children(node, 0, MOST_FIELDS, { signal });
  const filling = members.find((member) => sizeOf(member) > leastBytes);
  return filling && unwrap({ document, trail: [...trail, filling], node: filling }, leastBytes, signal);
}

function isList(node: JsonNode | undefined): boolean {
  return node?.kind === 'array' || node?.kind === 'stream';
}

function isCollection(node: JsonNode, parent?: JsonNode): boolean {
  return isList(node) || (node.childCount > MOST_FIELDS && !isList(parent));
}
