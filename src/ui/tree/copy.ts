import { Copy, Route } from 'lucide-preact';
import type { CopyLayout } from '../../app/selection/text-to-copy.ts';
import { textToCopy } from '../../app/selection/text-to-copy.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { type JsonNode, pathOf, type Trail } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { copyText } from '../kit/clipboard.ts';
import type { MenuItem } from '../kit/menu.tsx';

type Notation = Parameters<typeof formatPath>[1];

export function copyValue(document: JsonDocument, node: JsonNode, layout?: CopyLayout): void {
  void copyText(textToCopy(document, node, layout), 'Value');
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
