import { useSignal } from '@preact/signals';
import { damageSentence } from '../../app/documents/describe-damage.ts';
import { fileName, save } from '../../app/export/save.ts';
import type { Subject } from '../../app/export/what-to-export.ts';
import { subjectsOn } from '../../app/export/what-to-export.ts';
import { app } from '../../app/instance.ts';
import { findRecords } from '../../app/selection/find-records.ts';
import { formatBytes } from '../../common/format.ts';
import { messageOf } from '../../common/message-of.ts';
import { visible } from '../../common/visible-text.ts';
import { FORMATS, type Format, isDelimited } from '../../engine/export/formats.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Select, Switch } from '../kit/field.tsx';
import { Progress } from '../kit/progress.tsx';
import { toast, toastError } from '../kit/toast.tsx';
import { useAsync } from '../kit/use-async.ts';

const FORMAT_OPTIONS = Object.entries(FORMATS).map(([value, { label }]) => ({ value: value as Format, label }));

const { options } = app.exports;

function change(changed: Partial<typeof options.value>): void {
  options.value = { ...options.value, ...changed };
}

function close(): void {
  app.exports.isDialogOpen.value = false;
}

function obstacleTo(subject: Subject | undefined): string | undefined {
  if (!app.shown.isComplete.value) return 'The document can be exported once it is indexed.';
  return app.shown.isResult.value && app.query.run.state.value.is === 'running'
    ? 'The query is still running.'
    : subject?.obstacle;
}

/** What the file will lack. */
function omissions(): string {
  const sentences = [
    damageSentence(app.documents.current.value?.phase.document),
    app.shown.isResult.value &&
      app.query.run.state.value.is !== 'done' &&
      'The query did not finish, so there may be more results.',
  ];
  return sentences.filter(Boolean).join(' ');
}

/** Empty until they are known. */
function useSubjects(): Subject[] {
  const selected = app.selection.current.value;
  const { value: records, pending } = useAsync(
    async (signal) => selected && findRecords(selected, signal),
    [selected, app.shown.isComplete.value],
  );
  return pending ? [] : subjectsOn(app, records);
}

export function ExportDialog() {
  const subjects = useSubjects();
  const picked = useSignal<string>();
  const failure = useSignal<string>();
  const { format } = options.value;
  const likeliest = subjects.find(({ hasRecords }) => hasRecords || format === 'json') ?? subjects[0];
  const subject = subjects.find(({ label }) => label === picked.value) ?? likeliest;
  const obstacle = obstacleTo(subject);
  const warning = obstacle ?? omissions();
  const job = app.exports.running.value;

  async function start() {
    if (!subject) return;
    const suffix = [app.shown.isResult.value && 'result', subject.suffix].filter(Boolean).join('-');
    failure.value = undefined;
    try {
      const saved = await save(
        app,
        subject,
        fileName(app.documents.current.value?.name ?? '', suffix, format),
        options.value,
      );
      toast(visible(`${saved} ${warning}`.trim()));
      close();
    } catch (error) {
      if (app.exports.isDialogOpen.value) failure.value = messageOf(error);
      else toastError(error);
    }
  }

  const footer = (
    <>
      <Button onClick={close}>{job ? 'Hide' : 'Cancel'}</Button>
      <Button
        variant={job ? 'danger' : 'primary'}
        disabled={!job && (!subject || !!obstacle)}
        onClick={job?.cancel ?? start}
      >
        {job ? 'Cancel export' : 'Export'}
      </Button>
    </>
  );
  return (
    <Dialog title="Export" footer={footer} onClose={close}>
      <fieldset class="dialog-choices stack" disabled={Boolean(job)}>
        <Select label="Format" value={format} options={FORMAT_OPTIONS} onChange={(format) => change({ format })} />
        <Select
          label="What"
          hint={subject?.describe(format)}
          value={subject?.label ?? ''}
          options={subjects.map(({ label }) => ({ value: label, label }))}
          onChange={(label) => {
            picked.value = label;
          }}
        />
        <FormatSwitches />
      </fieldset>
      {warning && (
        <p class="dialog-note" role="status">
          {warning}
        </p>
      )}
      {failure.value && (
        <p class="dialog-note" role="alert">
          {visible(failure.value)}
        </p>
      )}
      {job && (
        <div class="stack">
          <Progress label="Exporting" value={job.progress} />
          <p class="muted truncate">{`${formatBytes(job.bytes)} written to ${visible(job.name)}`}</p>
        </div>
      )}
    </Dialog>
  );
}

function FormatSwitches() {
  const { format, compact, byteOrderMark, formulaGuard } = options.value;
  if (format === 'json') {
    return (
      <Switch
        label="Compact"
        hint="One line, with no indentation."
        checked={compact}
        onChange={(compact) => change({ compact })}
      />
    );
  }
  if (!isDelimited(format)) return null;
  return (
    <>
      <Switch
        label="Guard against formulas"
        hint="Puts an apostrophe before text that starts with = + - or @, so that a spreadsheet does not run it."
        checked={formulaGuard}
        onChange={(formulaGuard) => change({ formulaGuard })}
      />
      <Switch
        label="Byte order mark"
        hint="Excel needs it to read accents and other scripts."
        checked={byteOrderMark}
        onChange={(byteOrderMark) => change({ byteOrderMark })}
      />
    </>
  );
}
