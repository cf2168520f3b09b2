import { ChartColumn, FilePlus } from 'lucide-preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { removeSchema, SCHEMA_LIMIT_TEXT, SchemaDraft } from '../../app/validate/schema-draft.ts';
import { formatCount } from '../../common/format.ts';
import { messageOf } from '../../common/message-of.ts';
import { Job } from '../../common/stoppable-job.ts';
import { visible } from '../../common/visible-text.ts';
import type { SchemaFault } from '../../engine/validate/shared/types.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Switch } from '../kit/field.tsx';
import { focusView } from '../kit/focus-view.ts';
import { Running } from '../kit/job-status.tsx';
import { keysOf } from '../kit/shortcuts.ts';
import { SchemaFiles } from './schema-files.tsx';
import './schema-dialog.css';

/** A stray click beside the dialog closes it, and must not cost what was typed. Only Cancel discards that. */
const unfinished = new Map<string, SchemaDraft>();

function offsetOf(text: string, { line, column }: SchemaFault): number {
  const lines = text.split('\n', line);
  const before = [...(lines.pop() ?? '')].slice(0, column - 1).join('');
  return lines.reduce((sum, { length }) => sum + length + 1, before.length);
}

export function SchemaDialog() {
  const entry = app.documents.current.value?.entry;
  // It is for the document that it was opened on, and a linked tab may lead to another.
  const [id] = useState(entry?.id);
  useLayoutEffect(() => {
    if (entry?.id !== id) app.schemas.isDialogOpen.value = false;
  });
  return entry && entry.id === id ? <SchemaForm entry={entry} /> : null;
}

function SchemaForm({ entry }: { entry: DocumentEntry }) {
  const saved = app.schemas.current.value;
  const [draft] = useState(() => unfinished.get(entry.id) ?? new SchemaDraft(app, entry, saved));
  const [error, setError] = useState<string>();
  const [isSaving, setSaving] = useState(false);
  const [picker, field] = [useRef<HTMLInputElement>(null), useRef<HTMLTextAreaElement>(null)];
  const attempt = (work: Promise<unknown>) => {
    setError(undefined);
    return work.catch((cause) => setError(messageOf(cause)));
  };
  const profiling = useMemo(() => {
    const job = new Job(async ({ signal, onProgress }) => {
      await attempt(draft.fillFromProfile(signal, onProgress));
    });
    job.stop();
    return job;
  }, []);
  const [shown, fault] = [draft.shown.value, draft.fault.value];
  const isProfiling = profiling.state.value.is === 'running';

  useLayoutEffect(() => () => profiling.stop(), []);
  useLayoutEffect(() => {
    const area = field.current;
    if (!area) return;
    const offset = fault?.file === shown.name ? offsetOf(area.value, fault) : 0;
    // A field scrolls to its caret only as it takes the focus.
    area.blur();
    area.setSelectionRange(offset, offset);
    if (fault || !shown.text) area.focus();
    if (offset > 0) area.setSelectionRange(offset, offset + 1);
    else area.scrollTop = 0;
  }, [fault, shown.name]);

  function close(keepsDraft: boolean): void {
    if (!app.schemas.isDialogOpen.peek()) return;
    if (keepsDraft && draft.isChanged) unfinished.set(entry.id, draft);
    else unfinished.delete(entry.id);
    app.schemas.isDialogOpen.value = false;
  }

  async function save(): Promise<void> {
    if (isSaving || draft.isEmpty.peek()) return;
    setSaving(true);
    if (await attempt(draft.save())) {
      close(false);
      unfinished.delete(entry.id);
      app.schemas.isListOpen.value = true;
      focusView();
    }
    setSaving(false);
  }

  function remove(): void {
    if (saved) removeSchema(app, saved);
    close(false);
    focusView();
  }

  /** The window would open what is dropped as a document. */
  function onDrag(event: DragEvent): void {
    event.stopPropagation();
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
    if (event.type === 'drop') add(event, event.dataTransfer?.files);
  }

  function add(event: Event, files: FileList | null | undefined): void {
    if (!files?.length) return;
    event.preventDefault();
    void attempt(draft.add([...files]));
  }

  const footer = (
    <>
      {saved && (
        <Button variant="danger" class="schema-remove" onClick={remove}>
          Remove schema
        </Button>
      )}
      <Button onClick={() => close(false)}>Cancel</Button>
      <Button variant="primary" disabled={draft.isEmpty.value} aria-busy={isSaving} onClick={save}>
        Validate
      </Button>
    </>
  );
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears what happens in the dialog and on its backdrop
    <div
      onDragEnter={onDrag}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
      onPaste={(event) => add(event, event.clipboardData?.files)}
      onKeyDown={(event) => keysOf(event) === 'Mod+Enter' && save()}
    >
      <Dialog title="JSON Schema" wide footer={footer} onClose={() => close(true)}>
        <div class="cluster">
          <Button icon={FilePlus} onClick={() => picker.current?.click()}>
            Add files
          </Button>
          <Button icon={ChartColumn} disabled={isProfiling} onClick={() => profiling.run()}>
            Start from the profile
          </Button>
          <Running job={profiling} label="Profiling" />
          <input
            ref={picker}
            type="file"
            multiple
            hidden
            onChange={(event) => {
              add(event, event.currentTarget.files);
              event.currentTarget.value = '';
            }}
          />
        </div>
        {draft.files.value.length > 1 && <SchemaFiles draft={draft} />}
        <div class="field">
          <label for="schema-text" class="truncate">
            {visible(shown.name)}
          </label>
          <textarea
            ref={field}
            id="schema-text"
            class="input mono schema-text"
            placeholder="Paste a schema, or drop its files here"
            autocapitalize="off"
            spellcheck={false}
            aria-invalid={fault?.file === shown.name}
            aria-describedby="schema-note"
            value={shown.text}
            onInput={({ currentTarget }) => draft.write(currentTarget.value)}
          />
          <div id="schema-note">
            {error && (
              <p class="dialog-note" role="alert">
                {visible(error)}
              </p>
            )}
            {!error && fault && <Fault fault={fault} draft={draft} />}
            {!error && !fault && (
              <p class="field-note">
                Draft 7, 2019-09 or 2020-12, up to {SCHEMA_LIMIT_TEXT}. In JSON Lines it applies to each record. Add
                every file that a <code>$ref</code> names: nothing is fetched.
              </p>
            )}
          </div>
        </div>
        <Switch
          label="Check formats"
          hint="Such as date-time, email and uri."
          checked={draft.checksFormats.value}
          onChange={(isOn) => (draft.checksFormats.value = isOn)}
        />
      </Dialog>
    </div>
  );
}

function Fault({ fault, draft }: { fault: SchemaFault; draft: SchemaDraft }) {
  const { file, line, column, cause, missing } = fault;
  return (
    <div class="dialog-note schema-fault" role="alert">
      <p>
        <strong>
          {visible(file)}, line {formatCount(line)}, column {formatCount(column)}:
        </strong>{' '}
        {visible(cause)}
        {missing && ' Add that file, or paste its text.'}
      </p>
      {missing && <Button onClick={() => draft.addEmpty(missing)}>Paste it</Button>}
    </div>
  );
}
