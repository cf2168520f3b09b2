import { EmbeddedJson } from './embedded-json.tsx';
import type { ValueProps } from './json-text.tsx';
import { JsonText } from './json-text.tsx';
import { StringValue } from './string-value.tsx';

/** The whole of a value, a part at a time. */
export function Value({ document, node }: ValueProps) {
  const key = `${node.kind} ${node.start}`;
  if (node.kind !== 'string') return <JsonText key={key} document={document} node={node} />;
  const asJson = <EmbeddedJson document={document} node={node} Value={Value} />;
  return <StringValue key={key} document={document} node={node} asJson={asJson} />;
}
