import type { TableState } from './table-state.ts';

interface Turn {
  /** As it was when the edit began. */
  readonly cursor: unknown;
  readonly waiting: (() => unknown)[];
}

const turns = new WeakMap<TableState, Turn>();

/** Keys that are pressed during an edit act in order, on the rows that it leaves. After a click, they act at once on what is seen. */
export function afterEdit(table: TableState, command: () => unknown): void {
  const turn = turns.get(table);
  if (turn?.cursor === table.cursor.peek()) turn.waiting.push(command);
  else command();
}

/** Has keys wait until `work` has ended. */
export async function holdKeys(table: TableState, work: Promise<unknown>): Promise<void> {
  const turn: Turn = { cursor: table.cursor.peek(), waiting: [] };
  turns.set(table, turn);
  await work.catch(() => {});
  if (turns.get(table) === turn) turns.delete(table);
  for (const command of turn.waiting) afterEdit(table, command);
}
