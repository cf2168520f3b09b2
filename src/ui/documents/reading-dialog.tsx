import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { ALL_MEMBERS } from '../../engine/document/findings.ts';
import { ESCAPED_UTF8, encodingName } from '../../engine/input/shared/encodings.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import { Dialog } from '../kit/dialog.tsx';
import { Select } from '../kit/field.tsx';
import { toastError } from '../kit/toast.tsx';

const UNICODE = ['utf-8', 'utf-16le', 'utf-16be'];
const LEGACY = ['windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'euc-jp', 'gb18030', 'big5', 'euc-kr'];

const ENCODINGS = [
  { value: '', label: 'Tell from the bytes' },
  ...[...UNICODE, ESCAPED_UTF8, ...LEGACY].map((value) => ({ value, label: encodingName(value) })),
];

const ALL = { value: ALL_MEMBERS, label: 'All, as one document' };

export function ReadingDialog({ entry, onClose }: { entry: DocumentEntry; onClose(): void }) {
  return (
    <Dialog title={`Read ${visible(entry.name)} as`} onClose={onClose}>
      <ReadingFields id={entry.id} />
    </Dialog>
  );
}

/** A change here makes every tab read the document again. */
export function ReadingFields({ id }: { id: string }) {
  const { reading } = app.workspace.entryOf(id) ?? {};
  const { member, members = [] } = app.documents.lives.value.get(id)?.state.value.phase.document?.format ?? {};
  const choose = (change: typeof reading) =>
    app.workspace.updateDocument(id, { reading: { ...reading, ...change } }).catch(toastError);
  return (
    <>
      <Select
        label="Encoding"
        hint="Choose one if letters look wrong."
        value={reading?.encoding ?? ''}
        options={ENCODINGS}
        onChange={(encoding) => choose({ encoding: encoding || undefined })}
      />
      {members.length > 1 && (
        <Select
          label="File in the archive"
          value={member ?? ''}
          options={[ALL, ...members.map(({ name }) => ({ value: name, label: visible(name) }))]}
          onChange={(name) => choose({ member: name })}
        />
      )}
    </>
  );
}
