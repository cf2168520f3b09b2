import { ChartColumn, Crosshair, ListTree, PanelRight, Table2 } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { IconButton } from '../kit/button.tsx';
import { Tabs } from '../kit/tabs.tsx';
import { TreeActions } from '../tree/tree-actions.tsx';
import { Breadcrumb } from './breadcrumb.tsx';
import { VIEW_ID } from './focus-view.ts';
import { GoToDialog } from './go-to-dialog.tsx';
import { navigate, view } from './location.ts';
import { narrow, panes, togglePane } from './panes.ts';
import { type Located, selection } from './selection.ts';
import { useShortcut } from './shortcuts.ts';

const TABS = [
  { id: 'tree', label: 'Tree', icon: ListTree },
  { id: 'table', label: 'Table', icon: Table2 },
  { id: 'profile', label: 'Profile', icon: ChartColumn },
] as const;

export function ViewBar() {
  const [goingFrom, setGoingFrom] = useState<Located>();
  const goTo = () => setGoingFrom(selection.value);
  const nextView = TABS[(TABS.findIndex(({ id }) => id === view.value) + 1) % TABS.length]?.id;
  useShortcut('g', goTo);
  useShortcut('t', () => navigate({ view: nextView ?? 'tree' }));
  useShortcut(']', () => togglePane('inspector'));

  return (
    <div class="toolbar view-bar">
      <Tabs
        label="View"
        tabs={TABS}
        selected={view.value}
        panelId={VIEW_ID}
        onSelect={(id) => navigate({ view: id })}
      />
      <Breadcrumb />
      <IconButton icon={Crosshair} label="Go to path or index" aria-keyshortcuts="G" onClick={goTo} />
      {view.value === 'tree' && <TreeActions />}
      <IconButton
        icon={PanelRight}
        label="Inspector"
        aria-expanded={!narrow.value && panes.inspector.open.value}
        onClick={() => togglePane('inspector')}
      />
      {goingFrom && <GoToDialog from={goingFrom} onClose={() => setGoingFrom(undefined)} />}
    </div>
  );
}
