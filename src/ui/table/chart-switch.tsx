import { ChartBar, ChartLine, Table2 } from 'lucide-preact';
import type { TableState } from '../../app/table/table-state.ts';
import { Button } from '../kit/button.tsx';

const WAYS = [
  { kind: undefined, label: 'Table', icon: Table2 },
  { kind: 'bar', label: 'Bars', icon: ChartBar },
  { kind: 'line', label: 'Line', icon: ChartLine },
] as const;

export function ChartSwitch({ table: { layout } }: { table: TableState }) {
  const { chart } = layout.value;
  return (
    <fieldset class="chart-switch" aria-label="Show the groups as">
      {WAYS.map(({ kind, label, icon }) => (
        <Button
          key={label}
          variant="quiet"
          icon={icon}
          aria-pressed={chart?.kind === kind}
          onClick={() => {
            layout.value = { ...layout.peek(), chart: kind && { ...chart, kind } };
          }}
        >
          {label}
        </Button>
      ))}
    </fieldset>
  );
}
