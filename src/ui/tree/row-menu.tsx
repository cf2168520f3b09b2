import type { ComponentProps } from 'preact';
import type { TreeState } from '../../app/tree/tree-state.ts';
import { editItems } from '../edit/edit-items.ts';
import { MenuList } from '../kit/menu.tsx';
import { copyItems } from './copy.ts';

type RowMenuProps = Pick<ComponentProps<typeof MenuList>, 'anchor' | 'onClose'> & { tree: TreeState };

export function RowMenu({ tree, ...menu }: RowMenuProps) {
  const { located } = tree;
  const items = [...copyItems(tree.document, tree.wholeTrail), ...(located ? editItems(located) : [])];
  return <MenuList label="Node" items={items} {...menu} />;
}
