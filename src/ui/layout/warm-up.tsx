import { render } from 'preact';
import { openWarmUpDocument } from '../../app/documents/warm-up-document.ts';
import { app } from '../../app/instance.ts';
import { TreeState } from '../../app/tree/tree-state.ts';
import { closeOnAbort } from '../../common/ownership.ts';
import { watch } from '../../common/watch.ts';
import { Tree } from '../tree/tree.tsx';
import { ViewBar } from './view-bar.tsx';

const START_AFTER_MS = 300;
const RENDERS = 4;

/** Opens and renders a small document out of sight, so that code is compiled and fonts are decoded. */
async function warmUp(signal: AbortSignal): Promise<void> {
  const tree = new TreeState(app, closeOnAbort(signal, await openWarmUpDocument(app.engine, signal)));
  await Promise.all([
    tree.rows.load(tree.document.root, 0),
    import('../inspector/inspector.tsx'),
    import('../documents/document-menu.tsx'),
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
export function warmUpWhenIdle(): void {
  const begun = new AbortController();
  watch(
    () => app.documents.arriving.value ?? app.navigation.documentId.value,
    (document) => document && begun.abort(),
    begun.signal,
  );
  setTimeout(
    () =>
      warmUp(begun.signal)
        .catch(() => {})
        .finally(() => begun.abort()),
    START_AFTER_MS,
  );
}
