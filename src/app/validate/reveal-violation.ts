import { until } from '../../common/watch.ts';
import type { Violation } from '../../engine/validate/shared/types.ts';
import type { ViewContext } from '../selection/selection.ts';
import type { Tables } from '../table/tables.ts';
import type { ShownTree } from '../tree/shown-tree.ts';
import type { Outcome } from './validator.ts';

export interface RevealContext extends ViewContext {
  readonly tables: Tables;
  readonly tree: ShownTree;
}

/** Goes to a violation's cell if the table on screen has it, and else to its node. */
export async function revealViolation(
  { navigation, shown, selection, tables, tree, page }: RevealContext,
  { document, validation }: Outcome,
  violation: Violation,
  signal: AbortSignal,
): Promise<void> {
  if (navigation.query.peek()) {
    navigation.navigate({ query: '', path: [] });
    await until(() => !shown.isResult.value, signal);
  }
  const trail = await document.trailAt(violation.start, { signal });
  const missing = validation.groups[violation.group]?.missing;
  const table = tables.onScreen.peek();
  const cells = table && (await import('./reveal-cell.ts'));
  signal.throwIfAborted();
  if (shown.document.peek() !== document || (table && (await cells?.revealCell(table, trail, missing, signal)))) return;
  selection.select(trail, ['tree', 'text'].includes(navigation.view.peek()) ? undefined : 'tree');
  // The list, or a longer path, may have taken room from the tree meanwhile.
  page.afterPaint(() => {
    const onShow = tree.peek();
    if (!signal.aborted && trail.length > 0) onShow?.scroller.show(onShow.selectedLine);
  });
}
