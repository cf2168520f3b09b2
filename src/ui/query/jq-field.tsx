import { Play } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { warmUpQuerySoon } from '../../app/query/warm-up-query.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { mountEditor } from './editor/mount-editor.ts';
import { QueryMenu } from './query-menu.tsx';
import './jq-field.css';

warmUpQuerySoon(app.engine);

export function JqField() {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (host.current ? mountEditor(host.current) : undefined), []);
  const { program, slurp } = app.query.draft.value;

  return (
    <>
      <div ref={host} class="query-field" />
      <div class="query-actions">
        {(slurp || app.documents.current.value?.phase.document?.root.kind === 'stream') && (
          <Button
            variant="quiet"
            aria-pressed={slurp}
            title="Run once on an array of all records, rather than once for each"
            onClick={() => app.query.submitWith({ program, slurp: !slurp })}
          >
            Slurp
          </Button>
        )}
        <QueryMenu />
        <IconButton icon={Play} label="Run" aria-keyshortcuts="Enter" onClick={app.query.submit} />
      </div>
      {app.query.syntaxError.value && (
        <p class="query-error" role="alert">
          {app.query.syntaxError.value}
        </p>
      )}
    </>
  );
}
