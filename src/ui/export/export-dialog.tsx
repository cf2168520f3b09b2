import { signal, useSignal } from '@preact/signals';
import { visible } from '../../common/visible-text.ts';
import { FORMATS, type Format, isDelimited } from '../../engine/export/formats.ts';
import { current } from '../documents/current.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { messageOf } from '../kit/errors.ts';
import { Select, Switch } from '../kit/field.tsx';
import { formatBytes } from '../kit/format.ts';
import { Progress } from '../kit/progress.tsx';
import { toast, toastError } from '../kit/toast.tsx';
import { damageSentence } from '../problems/describe-damage.ts';
import { run } from '../query/run.ts';
import { shown, shownComplete } from '../shell/shown.ts';
import { fileName, save } from './save.ts';
import { exporting, isDialogOpen } from './state.ts';
import type { Subject } from './subjects.ts';
import { useSubjects } from './use-subjects.ts';
import './export-dialog.css';

const FORMAT_OPTIONS = Object.entries(FORMATS).map(([value, { label }]) => ({ value: value as Format, label }));

/** The next export starts from the choices of the last. */
const options = signal({ format: 'json' as Format, compact: false, byteOrderMark: false, formulaGuard: true });

function change(changed: Partial<typeof options.value>): void {
  options.value = { ...options.value, ...changed };
}

function close(): void {
  isDialogOpen.value = false;
}

function obstacleTo(subject: Subject | undefined): string | undefined {
  if (!shownComplete.value) return 'The document can be exported once it is indexed.';
  return shown.value?.isResult && run.value.is === 'running' ? 'The query is still running.' : subject?.obstacle;
}

/** What the file will lack. */
function omissions(): string {
  const sentences = [
    damageSentence(current.value?.document),
    shown.value?.isResult && run.value.is !== 'done' && 'The query did not finish, so there may be more results.',
  ];
  return sentences.filter(Boolean).join(' ');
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
  const job = exporting.value;

  async function start() {
    if (!subject) return;
    const suffix = [shown.value?.isResult && 'result', subject.suffix].filter(Boolean).join('-');
    failure.value = undefined;
    try {
      const saved = await save(subject, fileName(current.value?.name ?? '', suffix, format), options.value);
      toast(visible(`${saved} ${warning}`.trim()));
      close();
    } catch (error) {
      if (isDialogOpen.value) failure.value = messageOf(error);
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
      <fieldset class="export-choices stack" disabled={Boolean(job)}>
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
        <p class="export-note" role="status">
          {warning}
        </p>
      )}
      {failure.value && (
        <p class="export-note" role="alert">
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
