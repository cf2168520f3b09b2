// The first run of any code is slow: scripts and kernels are compiled, and fonts decoded. While the user looks for a
// file, a small one is opened out of sight, which pays for all that.
import { render } from 'preact';
import { DEFAULT_TUNING } from '../../engine/index/tuning.ts';
import { openDocument } from '../../engine/open-document.ts';
import { blobSource } from '../../engine/source/source.ts';
import { arriving } from '../documents/current.ts';
import { engine } from '../documents/engine.ts';
import { watch } from '../documents/meanwhile.ts';
import { Tree } from '../tree/tree.tsx';
import { TreeState } from '../tree/tree-state.ts';
import { documentId } from './location.ts';
import { ViewBar } from './view-bar.tsx';

const START_AFTER_MS = 300;
const RECORD = '{"id":1234,"name":"Gold pan é","price":-15.9,"tags":["a\\n",null,true],"size":{"cm":30}},\n';
/** Enough that the browser finds the kernel worth optimising. */
const RECORDS = 20_000;
const RENDERS = 4;
/** Small ranges, so that every worker gets some. */
const TUNING = { ...DEFAULT_TUNING, rangeBytes: 2 ** 17, blobRunBytes: 2 ** 18 };

async function rehearse(signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const source = blobSource(new Blob([`[${RECORD.repeat(RECORDS)}0]`]));
  const tree = new TreeState(await openDocument(engine, source, { signal, tuning: TUNING }));
  await Promise.all([tree.rows.load(tree.document.root, 0), import('../inspector/inspector.tsx')]);

  const stage = Object.assign(document.createElement('div'), { className: 'view offstage', inert: true });
  document.body.append(stage);
  for (let round = 0; round < RENDERS && !signal.aborted; round++) {
    render([<ViewBar />, <Tree tree={tree} label="" />], stage);
    render(null, stage);
    await new Promise((resume) => setTimeout(resume));
  }
  stage.remove();
}

export function rehearseWhenIdle(): void {
  const begun = new AbortController();
  watch(
    () => arriving.value ?? documentId.value,
    (document) => document && begun.abort(),
    begun.signal,
  );
  setTimeout(() => rehearse(begun.signal).catch(() => {}), START_AFTER_MS);
}
