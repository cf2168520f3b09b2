import { app } from '../../app/instance.ts';
import { lazy } from '../kit/lazy.tsx';

const AddressDialog = lazy(async () => (await import('../documents/address-dialog.tsx')).AddressDialog);
const DraftEditor = lazy(async () => (await import('../edit/draft-editor.tsx')).DraftEditor);
const SaveDialog = lazy(async () => (await import('../save/save-dialog.tsx')).SaveDialog);
const LibraryDialog = lazy(async () => (await import('../documents/library-dialog.tsx')).LibraryDialog);
const MemberDialog = lazy(async () => (await import('../problems/member-dialog.tsx')).MemberDialog);
const ProblemsDialog = lazy(async () => (await import('../problems/problems-dialog.tsx')).ProblemsDialog);
const ReadingDialog = lazy(async () => (await import('../documents/reading-dialog.tsx')).ReadingDialog);
const ReadingFields = lazy(async () => (await import('../documents/reading-dialog.tsx')).ReadingFields);

export function DocumentDialogs() {
  const { dialog, current } = app.documents;
  const open = dialog.value;
  const entry = open ? current.value?.entry : undefined;
  const [question] = app.documents.memberQuestions.value;
  const draft = app.edits.draft.value;
  const onClose = () => {
    if (dialog.peek() === open) dialog.value = undefined;
  };
  return (
    <>
      {open?.name === 'address' && <AddressDialog url={open.url} onClose={onClose} />}
      {open?.name === 'library' && <LibraryDialog onClose={onClose} />}
      {open?.name === 'problems' && (
        <ProblemsDialog onClose={onClose}>
          {entry && entry.origin.kind !== 'text' && <ReadingFields id={entry.id} />}
        </ProblemsDialog>
      )}
      {open?.name === 'reading' && entry && <ReadingDialog entry={entry} onClose={onClose} />}
      {draft && <DraftEditor draft={draft} />}
      {app.edits.dialog.value === 'save' && <SaveDialog onClose={() => (app.edits.dialog.value = undefined)} />}
      {question && <MemberDialog key={question} {...question} />}
    </>
  );
}
