import { followNode } from '../../engine/edit/follow-node.ts';
import type { Located } from '../selection/located-node.ts';
import { isPlain } from '../table/tables.ts';
import type { EditContext } from './edit-context.ts';
import type { Passage } from './passage.ts';

/** Gives a function that moves the table on screen to the new version's records. */
export function prepareTable(
  { tables, selection }: EditContext,
  { from, to, select, before }: Passage,
  records: Located,
) {
  const table = tables.onScreen.peek();
  if (!table) return undefined;
  const { node, trail } = table.records;
  const isInOrder = isPlain(table.spec.peek());
  const isAmongRecords = (select?.[records.trail.length - 1] ?? to.root).start === records.node.start;
  const wanted = isInOrder && isAmongRecords ? select?.[records.trail.length]?.index : undefined;

  async function follow(position: number): Promise<number | undefined> {
    const [record] = await from.children(node, position, 1);
    const found = record && (await followNode(from, to, [...trail, record]));
    return found?.isFound ? found.trail.at(-1)?.index : undefined;
  }

  return () => {
    table.followed = selection.current.peek();
    table.moveTo(records, {
      follow,
      goal: wanted === undefined ? undefined : { position: wanted, from: before?.cursor },
    });
  };
}
