import { AppWindow, Link2, LoaderCircle, type LucideIcon, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatCount } from '../../common/format.ts';
import { Button } from '../kit/button.tsx';
import { Popover } from '../kit/popover.tsx';
import { JobList } from './job-list.tsx';
import { TabList } from './tab-list.tsx';
import './workspace.css';

export function WorkspaceStatus() {
  const linked = app.workspace.settings.value.linkTabs;
  return (
    <div class="workspace-status">
      <StorageWarning />
      {app.jobs.all.value.length > 0 && (
        <StatusItem icon={LoaderCircle} text={formatCount(app.jobs.all.value.length, 'job')} label="Running jobs">
          <JobList />
        </StatusItem>
      )}
      {app.tabs.all.value.length > 0 && (
        <StatusItem
          icon={linked ? Link2 : AppWindow}
          text={formatCount(app.tabs.all.value.length, 'tab') + (linked ? ', linked' : '')}
          label="Open tabs"
        >
          <TabList />
        </StatusItem>
      )}
    </div>
  );
}

function StorageWarning() {
  if (app.workspace.connection.value === 'failing') {
    return (
      <p class="workspace-warning" role="status" title="The browser’s storage is full or denied. Documents still open.">
        <TriangleAlert size={13} />
        <span class="truncate">The workspace is not being saved</span>
      </p>
    );
  }
  if (app.workspace.connection.value !== 'outdated') return null;
  return (
    <p class="workspace-warning" role="alert">
      <TriangleAlert size={13} />
      <span class="truncate">A newer Lode has stored the workspace. This tab must reload to change it.</span>
      <Button variant="quiet" onClick={app.noteDrafts.reloadPage}>
        Reload
      </Button>
    </p>
  );
}

interface StatusItemProps {
  icon: LucideIcon;
  text: string;
  label: string;
  children: ComponentChildren;
}

function StatusItem({ icon, text, label, children }: StatusItemProps) {
  const [anchor, setAnchor] = useState<HTMLElement>();
  return (
    <>
      <Button
        variant="quiet"
        icon={icon}
        aria-haspopup="dialog"
        aria-expanded={Boolean(anchor)}
        onClick={(event) => setAnchor(anchor ? undefined : event.currentTarget)}
      >
        {text}
      </Button>
      {anchor && (
        <Popover anchor={anchor} label={label} onClose={() => setAnchor(undefined)}>
          {children}
        </Popover>
      )}
    </>
  );
}
