import { MonitorDown, RefreshCw } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { Button } from '../kit/button.tsx';
import { install, installOffer, watchInstallOffer } from './install-offer.ts';
import { startUpdates, updateIsReady } from './updates.ts';

// The browser may make its offer before anything is rendered.
watchInstallOffer();

/** The status bar's "Install" and "Update" buttons, each shown only while it applies. */
export function AppUpdate() {
  useEffect(() => void startUpdates(), []);
  return (
    <>
      {installOffer.value && (
        <Button variant="quiet" icon={MonitorDown} title="Install Lode as an app" onClick={install}>
          Install
        </Button>
      )}
      {updateIsReady.value && (
        <Button
          variant="primary"
          icon={RefreshCw}
          title="A new version of Lode is ready. Reload this tab to use it."
          onClick={() => location.reload()}
        >
          Update
        </Button>
      )}
    </>
  );
}
