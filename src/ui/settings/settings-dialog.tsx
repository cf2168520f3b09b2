import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatBytes } from '../../common/format.ts';
import type { Settings } from '../../workspace/state.ts';
import { Dialog } from '../kit/dialog.tsx';
import { Select, Switch } from '../kit/field.tsx';
import { toastError } from '../kit/toast.tsx';
import { PushSettings } from './push-settings.tsx';
import { SpeedCheck } from './speed-check.tsx';
import { WorkspaceTransfer } from './workspace-transfer.tsx';
import './settings.css';

const THEMES = [
  { value: 'system', label: 'Same as the system' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const;

const KEEP_SIZES = [0, 10e6, 100e6, 500e6, 1e9, 10e9];

const change = (patch: Partial<Settings>) => app.workspace.changeSettings(patch).catch(toastError);

/** The stored value is among the choices even when this machine would not offer it. */
const choices = (offered: number[], stored: number | null, label: (value: number) => string) =>
  [...new Set([...offered, ...(stored === null ? [] : [stored])])]
    .sort((a, b) => a - b)
    .map((value) => ({ value: String(value), label: label(value) }));

export function SettingsDialog({ onClose }: { onClose(): void }) {
  const { theme, workers, keepFilesUpTo } = app.workspace.settings.value;
  const counts = Array.from({ length: Math.min(navigator.hardwareConcurrency, 64) }, (_, index) => index + 1);
  return (
    <Dialog title="Settings" onClose={onClose}>
      <div class="settings">
        <section class="stack">
          <Select label="Theme" value={theme} options={THEMES} onChange={(chosen) => change({ theme: chosen })} />
          <Select
            label="Keep picked files offline"
            hint="A larger file is kept when you choose “Keep offline” for it."
            value={String(keepFilesUpTo)}
            options={choices(KEEP_SIZES, keepFilesUpTo, (size) => (size ? `Up to ${formatBytes(size)}` : 'Never'))}
            onChange={(size) => change({ keepFilesUpTo: Number(size) })}
          />
          <NotificationSwitch />
        </section>
        <section class="stack">
          <Select
            label="Workers"
            hint="How many cores each tab uses to index, search and query."
            value={String(workers ?? 'automatic')}
            options={[
              { value: 'automatic', label: `Automatic (${app.defaultWorkers})` },
              ...choices(counts, workers, String),
            ]}
            onChange={(count) => change({ workers: Number(count) || null })}
          />
          <SpeedCheck mostWorkers={counts.length} />
        </section>
        <PushSettings />
        <WorkspaceTransfer />
      </div>
    </Dialog>
  );
}

const NOTIFICATION_HINTS = {
  missing: 'This browser has no notifications.',
  denied: 'The browser blocks notifications from this site. Allow them in its site settings.',
  default: 'Only when Lode is out of sight. The browser will ask for permission.',
  granted: 'Only when Lode is out of sight.',
};

function NotificationSwitch() {
  const [permission, setPermission] = useState<keyof typeof NOTIFICATION_HINTS>(
    globalThis.Notification?.permission ?? 'missing',
  );

  async function toggle(wanted: boolean) {
    const answer = wanted ? await Notification.requestPermission() : permission;
    setPermission(answer);
    await change({ notifications: wanted && answer === 'granted' });
  }

  return (
    <Switch
      label="Notify me when a download ends"
      hint={NOTIFICATION_HINTS[permission]}
      checked={app.workspace.settings.value.notifications && permission === 'granted'}
      disabled={permission === 'missing'}
      onChange={toggle}
    />
  );
}
