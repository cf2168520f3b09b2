import { useLayoutEffect } from 'preact/hooks';
import { markFirstRows } from '../shell/first-rows.ts';
import { focusIfIdle } from '../shell/focus-view.ts';
import { selection } from '../shell/selection.ts';
import { shown } from '../shell/shown.ts';
import { LoneValue } from './lone-value.tsx';
import { rememberTree } from './remember.ts';
import { shownTree } from './shown-tree.ts';
import { Tree } from './tree.tsx';
import type { TreeState } from './tree-state.ts';

export function TreeView() {
  const tree = shownTree.value;
  return tree ? <DocumentTree key={tree} tree={tree} /> : null;
}

function DocumentTree({ tree }: { tree: TreeState }) {
  const { document, isResult } = shown.value ?? {};
  const selected = selection.value;

  useLayoutEffect(() => tree.refresh());
  useLayoutEffect(() => {
    if (selected?.document === tree.document && selected.trail !== tree.selected.peek()) tree.reveal(selected.trail);
  }, [selected]);
  useLayoutEffect(() => (isResult ? undefined : rememberTree(tree)), []);

  if (document?.root.childCount === 0 && document.root.complete) return <LoneValue document={document} />;
  return <Tree tree={tree} label={isResult ? 'Result' : 'Document'} onMount={focusIfIdle} onRows={markFirstRows} />;
}
