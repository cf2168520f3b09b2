import { Copy, Route } from 'lucide-preact';
import type { JsonDocument } from '../../engine/json-document.ts';
import { type JsonNode, pathOf, type Trail } from '../../engine/tree/node.ts';
import { formatPath } from '../../engine/tree/path-syntax.ts';
import { copyText } from '../kit/clipboard.ts';
import type { MenuItem } from '../kit/menu.tsx';
import { toast } from '../kit/toast.tsx';

type Notation = Parameters<typeof formatPath>[1];

/** A string is copied as its text, unless a layout asks for JSON. */
export function copyValue(document: JsonDocument, node: JsonNode, layout?: 'raw' | 'compact'): void {
  const whole = document.refresh(node);
  if (!whole.complete) {
    toast('This value has not been read to its end, so it cannot be copied.', { tone: 'error' });
    return;
  }
  const reading =
    whole.kind === 'string' && !layout ? document.string(whole) : document.text(whole, { layout: layout ?? 'pretty' });
  void copyText(
    reading.then(({ text }) => text),
    'Value',
  );
}

export function copyPath(trail: Trail, notation: Notation): void {
  void copyText(formatPath(pathOf(trail), notation), 'Path');
}

export function copyItems(document: JsonDocument, trail: Trail): MenuItem[] {
  const node = trail.at(-1) ?? document.root;
  return [
    { label: 'Copy value', icon: Copy, hint: 'C', onSelect: () => copyValue(document, node) },
    { label: 'Copy as compact JSON', onSelect: () => copyValue(document, node, 'compact') },
    { label: 'Copy as written', onSelect: () => copyValue(document, node, 'raw') },
    'separator',
    { label: 'Copy jq path', icon: Route, hint: 'P', onSelect: () => copyPath(trail, 'jq') },
    { label: 'Copy JSON Pointer', onSelect: () => copyPath(trail, 'pointer') },
    { label: 'Copy JavaScript path', onSelect: () => copyPath(trail, 'javascript') },
  ];
}
