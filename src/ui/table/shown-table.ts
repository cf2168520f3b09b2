import { effect } from '@preact/signals';
import type { Located } from '../shell/selection.ts';
import { shownDocument } from '../shell/shown.ts';
import { TableState } from './table-state.ts';

let latest: TableState | undefined;

/** The latest table lives on behind the tree, so that coming back from a row does not sort the records again. */
export function tableOf(records: Located): TableState {
  const { document, node } = latest?.records ?? {};
  if (latest && document === records.document && node?.start === records.node.start) {
    if (node.kind === records.node.kind) return latest;
  }
  latest?.close();
  latest = new TableState(records);
  return latest;
}

effect(() => {
  if (shownDocument.value === latest?.records.document) return;
  latest?.close();
  latest = undefined;
});
