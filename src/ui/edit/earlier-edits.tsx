import { signal } from '@preact/signals';
import { editsLeft } from '../../app/edit/apply-earlier.ts';
import { app } from '../../app/instance.ts';
import { formatAge, formatCount } from '../../common/format.ts';
import { type EditLog, logKey } from '../../workspace/state.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { focusView } from '../kit/focus-view.ts';
import { toast } from '../kit/toast.tsx';
import { act } from './act.ts';
import { ChangeList } from './change-list.tsx';

/** Until the tab is next loaded. */
const dismissed = signal<ReadonlySet<string>>(new Set());

/** Says that the file has unsaved edits which are not on show, and offers what can be done with them. */
export function EarlierEdits({ log }: { log: EditLog }) {
  const { dialog } = app.edits;
  const state = app.documents.current.value;
  const version = app.documents.versions.editable.value?.name.version;
  const edits = editsLeft(app, log);
  const key = `${logKey(log)} ${version}`;
  if (edits.length === 0 || dismissed.value.has(key) || !state) return null;

  const count = formatCount(edits.length, 'unsaved change');
  if (version === undefined && state.phase.activity)
    return <Banner>This file has {count}, to be shown once it is indexed.</Banner>;
  const isTried = version !== undefined && log.triedOn === version;
  const close = () => (dialog.value = undefined);
  const apply = () =>
    act(async ({ applyEarlier }) => {
      close();
      focusView();
      const { applied } = await applyEarlier(log);
      if (applied > 0) toast(`${formatCount(applied, 'change')} applied to this version`);
    });
  const applyButton = version !== undefined && !isTried && (
    <Button variant="primary" disabled={app.edits.work.value !== undefined} onClick={apply}>
      Apply to this version
    </Button>
  );
  const footer = (
    <>
      <Button variant="danger" onClick={() => act(({ discard }) => discard(log)).then(close)}>
        Discard them
      </Button>
      {applyButton}
    </>
  );
  const sentence = isTried
    ? `${count} did not fit this version: the record is not at its place, or is not as it was.`
    : state.following?.hasBegun
      ? `${count} cannot be shown while this log is followed. Refresh it, from its menu, once it has stopped growing.`
      : version === undefined
        ? `This file has ${count}, kept until it is opened again.`
        : `Another version of this file has ${count}, last made ${formatAge(log.editedAt)}. This version is shown without any of them.`;
  const actions = (
    <>
      <Button aria-haspopup="dialog" onClick={() => (dialog.value = 'earlier')}>
        Show them
      </Button>
      {applyButton}
    </>
  );
  return (
    <>
      <Banner tone="warning" actions={actions} onDismiss={() => (dismissed.value = new Set(dismissed.peek()).add(key))}>
        {sentence}
      </Banner>
      {dialog.value === 'earlier' && (
        <Dialog title="Changes to another version" wide footer={footer} onClose={close}>
          <p class="muted">A change is applied only where its record is at the same place, and is as it was.</p>
          <ChangeList edits={edits} row={(_, summary) => <div class="change-summary">{summary}</div>} />
        </Dialog>
      )}
    </>
  );
}
