import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode } from '../../engine/document/node.ts';

export type CopyLayout = 'raw' | 'compact';

/** A string is copied as its text, unless a layout asks for JSON. */
export async function textToCopy(document: JsonDocument, node: JsonNode, layout?: CopyLayout): Promise<string> {
  const whole = document.refresh(node);
  if (!whole.complete) throw new Error('This value has not been read to its end, so it cannot be copied.');
  const reading =
    whole.kind === 'string' && !layout ? document.string(whole) : document.text(whole, { layout: layout ?? 'pretty' });
  return (await reading).text;
}
