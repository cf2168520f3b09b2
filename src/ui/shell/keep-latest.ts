import { effect } from '@preact/signals';
import { isSameNode, type Located } from './selection.ts';
import { shownDocument } from './shown.ts';

/** Keeps a view's state for the latest records behind the other views, so that coming back does no work again. */
export function keepLatest<State extends { readonly records: Located; close(): void }>(
  create: (records: Located) => State,
): (records: Located) => State {
  let latest: State | undefined;
  effect(() => {
    if (shownDocument.value === latest?.records.document) return;
    latest?.close();
    latest = undefined;
  });
  return (records) => {
    if (latest && isSameNode(records, latest.records)) return latest;
    latest?.close();
    latest = create(records);
    return latest;
  };
}
