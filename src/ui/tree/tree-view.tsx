import { useLayoutEffect } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { rememberTree } from '../../app/tree/remember-tree.ts';
import type { TreeState } from '../../app/tree/tree-state.ts';
import { focusIfIdle } from '../kit/focus-view.ts';
import { LoneValue } from './lone-value.tsx';
import { Tree } from './tree.tsx';

export function TreeView() {
  const tree = app.tree.value;
  return tree ? <DocumentTree key={tree} tree={tree} /> : null;
}

function DocumentTree({ tree }: { tree: TreeState }) {
  const document = app.shown.growing.value?.document;
  const isResult = app.shown.isResult.value;
  const selected = app.selection.current.value;

  useLayoutEffect(() => tree.refresh());
  useLayoutEffect(() => {
    if (selected?.document === tree.document && selected.trail !== tree.selectedInDocument.peek())
      tree.reveal(selected.trail);
  }, [selected]);
  useLayoutEffect(() => (isResult ? undefined : rememberTree(app, tree)), []);

  if (document?.root.childCount === 0 && document.root.complete) return <LoneValue document={document} />;
  return (
    <Tree
      tree={tree}
      label={isResult ? 'Result' : 'Document'}
      sticking={app.shown.sticking.value}
      onMount={focusIfIdle}
      onRows={app.shown.rowsHaveRendered}
    />
  );
}
