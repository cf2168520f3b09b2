import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { constants, gunzipSync } from 'node:zlib';
import { editBarOf, expectChanges, setValue } from '../../edit/screen.ts';
import { expect } from '../../support/index.ts';
import { goTo, inspectedValue, treeOf } from '../../views/screen.ts';
import { RECORDS } from '../records.ts';
import type { Rig } from '../rig.ts';
import { array, lines } from '../spelling.ts';
import type { Action, Form } from '../types.ts';

const [DELETED, CHANGED] = [30_000, 60_001];
const NEW_TOKEN = 'édité';
const PATCH = [
  { op: 'replace', path: `/${CHANGED}/token`, value: NEW_TOKEN },
  { op: 'remove', path: `/${DELETED}` },
] as const;

const ENCODERS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(text, 'latin1'),
  (text: string) => Buffer.from(text, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
];

const isGzip = ({ extension }: Form) => extension.endsWith('.gz');

/** What saving is to keep: the file, or what is packed in it. */
function textOf(form: Form, rig: Rig): Buffer {
  if (form.unpacked) return Buffer.from(form.unpacked());
  if (/(zst|bz2|xz|zip|tar|tgz)$/.test(form.extension)) return Buffer.from(form.root === 'array' ? array() : lines());
  const file = readFileSync(rig.fileOf(form));
  return isGzip(form) ? gunzipSync(file, { finishFlush: constants.Z_SYNC_FLUSH }) : file;
}

/** Makes the edits by searching the bytes, which needs no knowledge of the dialect. */
function edited(text: Buffer, { comment = '' }: Form): Buffer {
  // UTF-16 in the wrong order is found too, but at an odd offset.
  const encode = ENCODERS.find(
    (encode) => text.includes(encode('café')) && text.indexOf(encode('café')) % encode('c').length === 0,
  );
  const tokenAt = (id: number) => text.indexOf(encode(RECORDS[id].token));
  // Every record is the same up to this, so to cut from one to the next is to cut a record.
  const recordAt = (id: number) => text.lastIndexOf(encode(comment ? '{"@prefix"' : '[pod/'), tokenAt(id));
  return Buffer.concat([
    text.subarray(0, recordAt(DELETED)),
    encode(comment),
    text.subarray(recordAt(DELETED + 1), tokenAt(CHANGED)),
    encode(NEW_TOKEN),
    text.subarray(tokenAt(CHANGED) + encode(RECORDS[CHANGED].token).length),
  ]);
}

/** Shows only the first difference: a diff of this size takes minutes. */
function expectSaved(file: Buffer, form: Form, rig: Rig): void {
  const [actual, expected] = [isGzip(form) ? gunzipSync(file) : file, edited(textOf(form, rig), form)];
  if (actual.equals(expected)) return;
  const at = expected.findIndex((byte, offset) => byte !== actual[offset]);
  const near = (bytes: Buffer) => bytes.toString('latin1', Math.max(0, at - 100), at + 100);
  expect(near(actual), `around byte ${at}`).toBe(near(expected));
  expect(actual.length).toBe(expected.length);
}

/** Changes a value and deletes a record. No other byte of the saved file may differ. */
export const edit: Action = {
  async app(tab, form, rig) {
    await treeOf(tab).focus();
    await setValue(tab, `.[${CHANGED}].token`, JSON.stringify(NEW_TOKEN));
    await goTo(tab, `.[${DELETED}]`);
    await expect(inspectedValue(tab)).toContainText(RECORDS[DELETED].token);
    await tab.keyboard.press('Delete');
    await expectChanges(tab, '2 changes, not saved');
    await goTo(tab, `.[${CHANGED - 1}]`);
    await expect(inspectedValue(tab)).toContainText(new RegExp(`"id": ${CHANGED},\\s+"token": "${NEW_TOKEN}"`));

    await editBarOf(tab).getByRole('button', { name: 'Save' }).click();
    const start = tab.getByRole('dialog', { name: 'Save' }).getByRole('button', { name: 'Save', exact: true });
    const [download] = await Promise.all([tab.waitForEvent('download', { timeout: 90_000 }), start.click()]);
    await expectChanges(tab, '2 changes, saved');
    expectSaved(readFileSync(await download.path()), form, rig);

    for (const left of ['1 change', 'No changes']) {
      await editBarOf(tab).getByRole('button', { name: 'Undo' }).click();
      await expectChanges(tab, left);
    }
  },

  async command(lode, form, rig) {
    const [patch, output] = [join(rig.folder, 'patch.json'), join(rig.folder, 'patched')];
    writeFileSync(patch, JSON.stringify(PATCH));
    await lode('patch', patch, '--allow-damage', '--output', output);
    expectSaved(readFileSync(output), form, rig);
  },

  async api(document, form, rig) {
    expectSaved(await buffer(document.patch(PATCH, { allowDamage: true })), form, rig);
  },
};
