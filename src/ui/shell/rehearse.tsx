import { render } from 'preact';
import { arriving } from '../documents/current.ts';
import { watch } from '../documents/meanwhile.ts';
import { openRehearsalDocument } from '../documents/rehearsal-document.ts';
import { Tree } from '../tree/tree.tsx';
import { TreeState } from '../tree/tree-state.ts';
import { documentId } from './location.ts';
import { ViewBar } from './view-bar.tsx';

const START_AFTER_MS = 300;
const RENDERS = 4;

/** Opens and renders a small document out of sight, so that code is compiled and fonts are decoded. */
async function rehearse(signal: AbortSignal): Promise<void> {
  const tree = new TreeState(await openRehearsalDocument(signal));
  await Promise.all([
    tree.rows.load(tree.document.root, 0),
    import('../inspector/inspector.tsx'),
    import('../library/document-menu.tsx'),
  ]);

  const stage = Object.assign(document.createElement('div'), { className: 'view offstage', inert: true });
  document.body.append(stage);
  for (let round = 0; round < RENDERS && !signal.aborted; round++) {
    render([<ViewBar />, <Tree tree={tree} label="" />], stage);
    render(null, stage);
    await new Promise((resume) => setTimeout(resume));
  }
  stage.remove();
}

/** The time that it takes to find a file is free. */
export function rehearseWhenIdle(): void {
  const begun = new AbortController();
  watch(
    () => arriving.value ?? documentId.value,
    (document) => document && begun.abort(),
    begun.signal,
  );
  setTimeout(() => rehearse(begun.signal).catch(() => {}), START_AFTER_MS);
}
