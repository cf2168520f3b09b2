import { closeOnAbort } from '../../common/ownership.ts';
import type { JobControl } from '../../common/stoppable-job.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Span } from '../../engine/source/source.ts';
import type { Services } from '../services/services.ts';
import { openString } from '../strings/open-string.ts';
import { TreeState } from './tree-state.ts';

/** JSON that is held in a string, as a tree of its own. It lasts until `signal` aborts. */
export async function openEmbeddedTree(
  services: Services,
  place: { document: JsonDocument; string: Span },
  { signal, onProgress }: JobControl,
): Promise<TreeState> {
  const document = closeOnAbort(signal, await openString(services.engine, place, { signal, onProgress }));
  const tree = new TreeState(services, document);
  signal.addEventListener('abort', () => tree.closeStrings());
  return tree;
}
