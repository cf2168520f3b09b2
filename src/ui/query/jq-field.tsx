import { Play } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { current } from '../documents/current.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { draft } from './box-state.ts';
import { mountEditor } from './editor/mount-editor.ts';
import { QueryMenu } from './query-menu.tsx';
import { rehearseQuerySoon } from './rehearse-query.ts';
import { submit, submitWith, syntaxError } from './submit.ts';
import './jq-field.css';

export { submit };

rehearseQuerySoon();

export function JqField() {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (host.current ? mountEditor(host.current) : undefined), []);
  const { slurp } = draft.value;

  return (
    <>
      <div ref={host} class="query-field" />
      <div class="query-actions">
        {(slurp || current.value?.document?.root.kind === 'stream') && (
          <Button
            variant="quiet"
            aria-pressed={slurp}
            title="Run once on an array of all records, rather than once for each"
            onClick={() => submitWith({ slurp: !slurp })}
          >
            Slurp
          </Button>
        )}
        <QueryMenu />
        <IconButton icon={Play} label="Run" aria-keyshortcuts="Enter" onClick={submit} />
      </div>
      {syntaxError.value && (
        <p class="query-error" role="alert">
          {syntaxError.value}
        </p>
      )}
    </>
  );
}
