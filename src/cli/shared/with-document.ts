import { isatty } from 'node:tty';
import type { Owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import { type MakeSource, openDocument } from '../../engine/input/open-document.ts';
import type { OnStage } from '../../engine/input/open-in-stages.ts';
import { type PieceContext, type Progress, STEP_NAMES } from '../../engine/input/open-options.ts';
import { InputError, MemberChoiceError } from '../../engine/input/shared/input-errors.ts';
import { pathSource } from '../../platform/node/files.ts';
import { UsageError } from './exit-status.ts';
import { describeChoice, describePlace, InputReport, STDIN, tellUnreadable } from './findings.ts';
import { cannotRead } from './input-errors.ts';
import type { InputOptions } from './input-options.ts';
import { clearProgress, showProgress } from './terminal.ts';

/** A file, or a copy of stdin for "-". */
export function sourceOf(file: string): MakeSource {
  return (copies) => {
    const source = file === STDIN ? copies.writeFile(process.stdin) : pathSource(file, copies);
    return source.catch((error) => Promise.reject(cannotRead(file, error)));
  };
}

/** Opens a source as the options ask, and shows progress under the name of its file. */
export async function openSource(
  engine: Engine,
  file: string,
  source: MakeSource,
  options: InputOptions & { piece?: PieceContext },
  onStage?: OnStage,
): Promise<Owned<JsonDocument>> {
  const { strict, encoding, member, piece } = options;
  const show = ({ step, done, total }: Progress) =>
    showProgress(`${STEP_NAMES[step]} ${describePlace(file)}`, done, total);
  try {
    return await openDocument(engine, source, {
      strict,
      encoding,
      member,
      piece,
      onUnpack: show,
      onProgress(growing, progress) {
        show(progress);
        return onStage?.(growing);
      },
    });
  } catch (error) {
    throw error instanceof MemberChoiceError ? new UsageError(describeChoice(file, error)) : error;
  } finally {
    clearProgress();
  }
}

/** Opens a file, or stdin for "-", and tells its notices. */
export async function openInput(engine: Engine, file: string, options: InputOptions): Promise<Owned<JsonDocument>> {
  const document = await openSource(engine, file, sourceOf(file), options);
  new InputReport(file).tellNotices(document);
  return document;
}

/** For a command that was given no file. */
export function refuseTerminalAsInput(): void {
  if (isatty(0)) throw new UsageError('Name a file, or pipe JSON in.');
}

/** Runs a command on a file or stdin. Damage is told after what could be read, and makes the exit status 1. */
export async function withDocument(
  engine: Engine,
  file: string | undefined,
  options: InputOptions,
  use: (document: JsonDocument) => Promise<void>,
): Promise<void> {
  if (file === undefined) refuseTerminalAsInput();
  const name = file ?? STDIN;
  let document: Owned<JsonDocument>;
  try {
    document = await openInput(engine, name, options);
  } catch (error) {
    if (error instanceof InputError) return tellUnreadable(name, error);
    throw error;
  }
  try {
    await use(document);
  } finally {
    const report = new InputReport(name);
    report.tellProblems(document);
    report.sumUp();
    await document.close();
  }
}
