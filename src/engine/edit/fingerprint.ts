import type { JsonDocument, ReadOptions } from '../document/json-document.ts';
import type { Trail } from '../document/node.ts';
import type { Operation } from './operations.ts';

const READ_BYTES = 2 ** 14;

/** Two lanes of FNV-1a. */
function hash(text: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(at) ^ (low >>> 15), 0x01000193);
  }
  return `${low >>> 0}.${high >>> 0}`;
}

/**
 * By this an operation knows its node in another version of the file, where the same path may lead to another record.
 * It covers the start of each list item on the way, and the node itself if that is to be replaced or deleted.
 */
export async function fingerprint(document: JsonDocument, trail: Trail, { kind }: Operation, options?: ReadOptions) {
  const node = trail.at(-1) ?? document.root;
  const telling = [
    ...trail.filter(({ key }) => key === undefined),
    ...(kind === 'set' || kind === 'remove' ? [node] : []),
  ];
  const reading = { ...options, layout: 'compact', maxBytes: READ_BYTES } as const;
  const texts = await Promise.all([...new Set(telling)].map((each) => document.text(each, reading)));
  return hash([node.kind, ...texts.map(({ text }) => text)].join('\n'));
}
