import { ChartColumnStacked, Check, Clock } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import type { TimeDisplay } from '../../app/settings/spelling.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { Menu, type MenuItem } from '../kit/menu.tsx';
import { titleOf } from './column-select.tsx';

const DISPLAYS: Record<TimeDisplay, string> = { utc: 'UTC', local: 'Local time', written: 'As written' };
const MOST_OFFERED = 12;

/** How times are shown, and which of them the timeline goes by. */
export function TimeMenu({ table }: { table: TableState }) {
  const columns = table.meanings.timeColumns.value.slice(0, MOST_OFFERED);
  if (columns.length === 0) return null;
  const display = app.spelling.times.value;
  const current = table.counts.timeline.value?.column;
  const items: MenuItem[] = [
    ...Object.entries(DISPLAYS).map(([value, label]) => ({
      label,
      icon: value === display ? Check : undefined,

      onSelect: () => app.spelling.showTimes(value as TimeDisplay),
    })),
    'separator',
    ...columns.map(
      (column) =>
        column !== current && {
          label: `Timeline of ${titleOf(column)}`,
          icon: ChartColumnStacked,
          onSelect: () => table.arrange({ timeline: column.name }),
        },
    ),
    current && { label: 'Hide the timeline', onSelect: () => table.arrange({ timeline: false }) },
  ];
  return (
    <Menu label="Times" variant="quiet" icon={Clock} items={items}>
      {DISPLAYS[display]}
    </Menu>
  );
}
