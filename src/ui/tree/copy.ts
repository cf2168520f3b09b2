import { Copy, Route } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import type { CopyLayout } from '../../app/selection/text-to-copy.ts';
import { textToCopy } from '../../app/selection/text-to-copy.ts';
import type { TreeRow } from '../../app/strings/json-in-string.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { type JsonNode, pathOf, type Trail } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { copyText } from '../kit/clipboard.ts';
import type { MenuItem } from '../kit/menu.tsx';

export function copyValue(document: JsonDocument, node: JsonNode, layout?: CopyLayout): void {
  void copyText(textToCopy(document, node, layout), 'Value');
}

export function copyJqPath(document: JsonDocument, trail: readonly TreeRow[]): void {
  void copyText(app.query.pathToCopy(document, trail), 'Path');
}

function copyPath(trail: Trail, notation: 'pointer' | 'javascript'): void {
  void copyText(formatPath(pathOf(trail), notation), 'Path');
}

export function copyItems(document: JsonDocument, trail: readonly TreeRow[]): MenuItem[] {
  const node = trail.at(-1) ?? document.root;
  const within = trail.at(-1)?.within;
  const copy = (layout?: CopyLayout) => () => copyValue(within?.document ?? document, node, layout);
  return [
    { label: 'Copy value', icon: Copy, hint: 'C', onSelect: copy() },
    { label: 'Copy as compact JSON', onSelect: copy('compact') },
    { label: 'Copy as written', onSelect: copy('raw') },
    'separator',
    { label: 'Copy jq path', icon: Route, hint: 'P', onSelect: () => copyJqPath(document, trail) },
    // Only jq can lead into a string.
    !within && { label: 'Copy JSON Pointer', onSelect: () => copyPath(trail, 'pointer') },
    !within && { label: 'Copy JavaScript path', onSelect: () => copyPath(trail, 'javascript') },
  ];
}
