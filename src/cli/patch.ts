import { visible } from '../common/visible-text.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import { EditedDocument } from '../engine/edit/edited-document.ts';
import { carryOut } from '../engine/edit/plan.ts';
import type { Engine } from '../engine/engine.ts';
import { InputError } from '../engine/input/shared/input-errors.ts';
import { asRecords, isNamedAsLines } from '../engine/patch/as-records.ts';
import { planPatch } from '../engine/patch/plan-patch.ts';
import { describeSaving, isSavedAsGzip } from '../engine/save/describe-saving.ts';
import { writeEdited } from '../engine/save/write-edited.ts';
import type { Source } from '../engine/source/source.ts';
import { type LentFolder, TemporaryFolder } from '../engine/source/temporary-folder.ts';
import { writeWholeFile } from './output-file.ts';
import { openStream } from './output-stream.ts';
import { isSameFile, type OutputTarget, statOf } from './output-target.ts';
import { UsageError } from './shared/exit-status.ts';
import { describePlace, InputReport, STDIN, tellUnreadable } from './shared/findings.ts';
import { cannotRead } from './shared/input-errors.ts';
import type { InputOptions } from './shared/input-options.ts';
import { cannotWrite } from './shared/output-errors.ts';
import { showProgress, warn } from './shared/terminal.ts';
import { openInput, sourceOf } from './shared/with-document.ts';
import { escaped, findTarget, type Output, refuseToOverwrite, writeThrough } from './write-output.ts';

export interface PatchCommandOptions extends InputOptions {
  output?: string;
  inPlace?: boolean;
  lines?: boolean;
  allowDamage?: boolean;
}

/** A file on disk is read in half the time in chunks that fit the processor's cache. */
const CHUNK_BYTES = 2 ** 21;

function statOfInput(file: string) {
  try {
    return file === STDIN ? undefined : statOf(file);
  } catch (error) {
    throw cannotRead(file, error);
  }
}

/** Refuses what makes no sense before any time is spent on the input. */
function chooseTarget(patch: string, file: string, { output, inPlace }: PatchCommandOptions): OutputTarget {
  if (patch === STDIN && file === STDIN) throw new UsageError('Only one of the patch and the document can be stdin.');
  const input = statOfInput(file);
  if (!input && file !== STDIN) throw cannotRead(file, { code: 'ENOENT' });
  if (inPlace) {
    const target = input && findTarget(file);
    if (target?.is === 'file') return target;
    throw new UsageError(`--in-place needs a plain file, and ${describePlace(file)} is not one. Use --output.`);
  }
  const target = findTarget(output);
  if (target.is === 'file' && isSameFile(target.old, input)) {
    throw new UsageError('--output names the document. To replace it, use --in-place.');
  }
  for (const name of [patch, file]) refuseToOverwrite(name, { output });
  return target;
}

async function patchSource(patch: string, copies: LentFolder): Promise<Source> {
  const source = await sourceOf(patch)(copies);
  if ('kind' in source) return source;
  throw cannotRead(patch, { code: 'EISDIR' });
}

/** Damage shifts the indexes after it, so by default it stops the patch. Status 1 then always means that nothing was written. */
function checkDamage(file: string, document: JsonDocument, { allowDamage }: PatchCommandOptions): void {
  if (document.problemCount === 0) return;
  new InputReport(file).tellProblems(document);
  if (allowDamage) return;
  const advice = 'To patch what can be read, give --allow-damage.';
  throw new Error(`${describePlace(file)} is damaged, so nothing was written. ${advice}`);
}

function checkForm(file: string, document: EditedDocument, { inPlace }: PatchCommandOptions): void {
  const { keepsForm, note } = describeSaving(document);
  if (note) warn(`${describePlace(file)}: notice: ${note}`);
  if (inPlace && !keepsForm) throw new UsageError('--in-place would change the form of this file. Use --output.');
}

/** What another program has written to the file meanwhile would be lost. */
async function* unlessChanged(chunks: Output, file: string, { path, old }: OutputTarget & { is: 'file' }): Output {
  yield* chunks;
  const now = statOf(path);
  if (isSameFile(old, now) && old?.size === now?.size && old?.mtimeNs === now?.mtimeNs) return;
  throw new Error(`${visible(file)} changed while it was being patched, so it was not replaced.`);
}

async function write(document: EditedDocument, file: string, target: OutputTarget, options: PatchCommandOptions) {
  const name = options.inPlace ? file : (options.output ?? 'stdout');
  const chunks = writeEdited(document, {
    chunkBytes: CHUNK_BYTES,
    onProgress: (done) => showProgress('Writing', done, 1),
  });
  if (target.is === 'file')
    return writeWholeFile(name, target, options.inPlace ? unlessChanged(chunks, file, target) : chunks);
  const stream = await openStream(target).catch((error) => Promise.reject(cannotWrite(name, error)));
  try {
    if (stream.isTerminal && isSavedAsGzip(document)) {
      throw new UsageError('The result is gzip, as the document is. Name a file with --output, or pipe it on.');
    }
    await writeThrough(name, stream, stream.isTerminal ? escaped(chunks) : chunks);
  } finally {
    stream.close();
  }
}

export async function patchFile(engine: Engine, patch: string, file: string, options: PatchCommandOptions) {
  const target = chooseTarget(patch, file, options);
  const copies = new TemporaryFolder();
  let close = async () => {};
  try {
    const source = await patchSource(patch, copies);
    const opened = await openInput(engine, file, options);
    close = opened.close;
    checkDamage(file, opened, options);
    const isLines = options.lines || isNamedAsLines(opened.format.member ?? file);
    const document = EditedDocument.of(engine, isLines ? asRecords(engine, opened) : opened);
    checkForm(file, document, options);
    const plan = await planPatch(document, source, { onProgress: (done) => showProgress('Patching', done, 1) });
    if (plan.count > 0) await write(await carryOut(document, plan), file, target, options);
    else if (!options.inPlace) await write(document, file, target, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tellUnreadable(file, error);
  } finally {
    await Promise.all([close(), copies.close()]);
  }
}
