import { ChevronsDownUp, ChevronsUpDown } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { formatCount } from '../../common/format.ts';
import { IconButton } from '../kit/button.tsx';
import { Menu } from '../kit/menu.tsx';

export function TreeActions() {
  const expandTo = (depth: number) => () => app.tree.value?.expandTo(depth);
  const levels = [1, 2, 3, 4].map((depth) => ({
    label: `Expand ${formatCount(depth, 'level')}`,
    hint: String(depth),
    onSelect: expandTo(depth),
  }));
  const all = { label: 'Expand all', hint: '*', onSelect: expandTo(Number.POSITIVE_INFINITY) };
  return (
    <>
      <Menu icon={ChevronsUpDown} label="Expand" items={[...levels, all]} />
      <IconButton icon={ChevronsDownUp} label="Collapse all" aria-keyshortcuts="0" onClick={expandTo(0)} />
    </>
  );
}
