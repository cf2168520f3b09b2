import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode } from '../../engine/document/node.ts';
import { JsonText } from './json-text.tsx';
import { StringValue } from './string-value.tsx';

export interface ValueProps {
  document: JsonDocument;
  node: JsonNode;
}

/** The whole of a value, a part at a time. */
export function Value({ document, node }: ValueProps) {
  const View = node.kind === 'string' ? StringValue : JsonText;
  return <View key={`${node.kind} ${node.start}`} document={document} node={node} />;
}
