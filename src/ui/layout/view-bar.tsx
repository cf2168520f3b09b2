import { ChartColumn, Crosshair, Languages, ListTree, PanelRight, Shield, Table2, TextAlignStart } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import type { Located } from '../../app/selection/located-node.ts';
import { IconButton } from '../kit/button.tsx';
import { VIEW_ID } from '../kit/focus-view.ts';
import { lazy } from '../kit/lazy.tsx';
import { useShortcut } from '../kit/shortcuts.ts';
import { Tabs } from '../kit/tabs.tsx';
import { TreeActions } from '../tree/tree-actions.tsx';
import { Breadcrumb } from './breadcrumb.tsx';
import { GoToDialog } from './go-to-dialog.tsx';
import { narrow, panes, togglePane } from './panes.ts';
import './view-bar.css';

const FollowButton = lazy(async () => (await import('../documents/follow-button.tsx')).FollowButton);
const TextActions = lazy(async () => (await import('../text/text-actions.tsx')).TextActions);
const validationViews = () => import('../validate/validation-views.ts');
const SchemaDialog = lazy(async () => (await validationViews()).SchemaDialog);
const ValidationButton = lazy(async () => (await validationViews()).ValidationButton);
const ViolationsPanel = lazy(async () => (await validationViews()).ViolationsPanel);

const TABS = [
  { id: 'tree', label: 'Tree', icon: ListTree },
  { id: 'table', label: 'Table', icon: Table2, TextAlignStart },
  { id: 'profile', label: 'Profile', icon: ChartColumn },
  { id: 'text', label: 'Text', icon: TextAlignStart },
] as const;

function GoToButton() {
  const [goingFrom, setGoingFrom] = useState<Located>();
  const goTo = () => setGoingFrom(app.selection.current.value);
  useShortcut('g', goTo);
  return (
    <>
      <IconButton icon={Crosshair} label="Go to path or index" aria-keyshortcuts="G" onClick={goTo} />
      {goingFrom && <GoToDialog from={goingFrom} onClose={() => setGoingFrom(undefined)} />}
    </>
  );
}

function SchemaButton() {
  const open = () => (app.schemas.isDialogOpen.value = true);
  useShortcut('v', open);
  return <IconButton icon={Shield} label="Validate against a schema" aria-keyshortcuts="V" onClick={open} />;
}

export function ViewBar() {
  const view = app.navigation.view.value;
  const nextView = TABS[(TABS.findIndex(({ id }) => id === view) + 1) % TABS.length]?.id;
  useShortcut('t', () => app.navigation.navigate({ view: nextView ?? 'tree' }));
  useShortcut('u', app.spelling.toggle);
  useShortcut(']', () => togglePane('inspector'));

  const validator = app.schemas.current.value && app.schemas.validator.value;

  return (
    <>
      <div class="toolbar view-bar">
        <Tabs
          label="View"
          tabs={TABS}
          selected={view}
          panelId={VIEW_ID}
          onSelect={(id) => app.navigation.navigate({ view: id })}
        />
        <Breadcrumb />
        {app.documents.isFollowable.value && <FollowButton />}
        {view === 'text' ? <TextActions /> : <GoToButton />}
        {(view === 'tree' || view === 'table') && (
          <IconButton
            icon={Languages}
            label="Show escapes as written"
            aria-keyshortcuts="U"
            aria-pressed={app.spelling.isAsWritten.value}
            onClick={app.spelling.toggle}
          />
        )}
        {view === 'tree' && <TreeActions />}
        {validator ? <ValidationButton validator={validator} /> : <SchemaButton />}
        <IconButton
          icon={PanelRight}
          label="Inspector"
          aria-expanded={!narrow.value && panes.inspector.open.value}
          onClick={() => togglePane('inspector')}
        />
      </div>
      {validator && app.schemas.isListOpen.value && <ViolationsPanel validator={validator} />}
      {app.schemas.isDialogOpen.value && <SchemaDialog />}
    </>
  );
}
