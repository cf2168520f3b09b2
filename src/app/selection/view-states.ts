import type { Closable, Lent } from '../../common/ownership.ts';
import { watch } from '../../common/watch.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { isSameNode, type Located } from './located-node.ts';
import type { ViewContext } from './selection.ts';

interface ViewState extends Closable {
  readonly records: Located;
}

/**
 * Owns one state of each class, that of the latest records, while their document is shown. Coming back to a view then
 * does no work again. The caller names the class, as its code is loaded on demand.
 */
export function createViewStates<Context extends ViewContext>(context: Context) {
  const latest = new Map<unknown, ViewState>();

  /** A state may have moved along to an edited version. */
  function closeOthers(shown: JsonDocument | undefined): void {
    for (const [Class, state] of latest) {
      if (state.records.document === shown) continue;
      state.close();
      latest.delete(Class);
    }
  }
  watch(() => context.shown.document.value, closeOthers);

  return <State extends ViewState>(
    Class: new (context: Context, records: Located) => State,
    records: Located,
  ): Lent<State> => {
    const known = latest.get(Class) as State | undefined;
    if (known && isSameNode(records, known.records)) return known;
    known?.close();
    const state = new Class(context, records);
    latest.set(Class, state);
    return state;
  };
}
