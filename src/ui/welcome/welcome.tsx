import { FolderOpen, ShieldCheck, Sparkles } from 'lucide-preact';
import { AddressForm } from '../documents/address-form.tsx';
import { pickFiles } from '../documents/open.ts';
import { Button } from '../kit/button.tsx';
import { MOD } from '../shell/shortcuts.ts';
import { generatingSample, openSample } from './open-sample.ts';
import './welcome.css';

export function Welcome() {
  return (
    <div class="welcome">
      <div>
        <h2>Open JSON of any size</h2>
        <p class="welcome-lead">Browse, search, query and export files too large for an editor.</p>
        <div class="welcome-drop">
          <div class="cluster">
            <Button variant="primary" icon={FolderOpen} onClick={() => pickFiles()}>
              Choose a file
            </Button>
            <Button icon={Sparkles} disabled={generatingSample.value} onClick={openSample}>
              Try the sample
            </Button>
          </div>
          <p class="muted needs-keyboard">
            or drop a file anywhere, or paste JSON or a link with <kbd>{MOD} V</kbd>
          </p>
        </div>
        <AddressForm />
        <p class="welcome-promise">
          <ShieldCheck size={15} />
          Files are read on this device. Nothing is uploaded.
        </p>
      </div>
    </div>
  );
}
