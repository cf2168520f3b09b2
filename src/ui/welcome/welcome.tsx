import { FolderOpen, Folders, ShieldCheck, Sparkles } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { app } from '../../app/instance.ts';
import { Button } from '../kit/button.tsx';
import { MOD } from '../kit/shortcuts.ts';
import './welcome.css';

/** `children` are further ways to open a document. */
export function Welcome({ children }: { children: ComponentChildren }) {
  return (
    <div class="welcome">
      <div>
        <h2>Open JSON of any size</h2>
        <p class="welcome-lead">Browse, search, query, edit and export files too large for an editor.</p>
        <div class="welcome-drop">
          <div class="cluster">
            <Button variant="primary" icon={FolderOpen} onClick={() => app.documents.pickFiles()}>
              Choose a file
            </Button>
            <Button icon={Folders} onClick={() => app.documents.pickFolder()}>
              Open a folder
            </Button>
            <Button icon={Sparkles} disabled={app.documents.isMakingSample.value} onClick={app.documents.openSample}>
              Try the sample
            </Button>
          </div>
          <p class="muted needs-keyboard">
            or drop files anywhere, or paste JSON or a link with <kbd>{MOD} V</kbd>
          </p>
        </div>
        {children}
        <p class="welcome-promise">
          <ShieldCheck size={15} />
          Files are read on this device. Nothing is uploaded.
        </p>
      </div>
    </div>
  );
}
