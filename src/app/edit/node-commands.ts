import type { Operation } from '../../engine/edit/operations.ts';
import type { Located } from '../selection/located-node.ts';
import type { Draft } from './draft.ts';

/** What a key or a menu can ask for on one node: a draft, or something that needs no typing. */
export type EditCommand = Draft['purpose'] | 'duplicate' | 'remove' | 'up' | 'down';

export const needsDraft = (command: EditCommand): command is Draft['purpose'] =>
  !['duplicate', 'remove', 'up', 'down'].includes(command);

/** Undefined for a move past either end. */
export function operationFor(
  command: Exclude<EditCommand, Draft['purpose']>,
  { document, trail }: Located,
): Operation | undefined {
  if (command === 'duplicate' || command === 'remove') return { kind: command };
  const to = (trail.at(-1)?.index ?? 0) + (command === 'up' ? -1 : 1);
  return to >= 0 && to < (trail.at(-2) ?? document.root).childCount ? { kind: 'move', to } : undefined;
}
