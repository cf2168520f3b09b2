import type { Owned } from '../common/ownership.ts';
import { visible } from '../common/visible-text.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import type { Engine } from '../engine/engine.ts';
import { openDocument } from '../engine/input/open-document.ts';
import { type OnStage, stagesOf } from '../engine/input/open-in-stages.ts';
import { type Progress, STEP_NAMES } from '../engine/input/open-options.ts';
import { InputError, MemberChoiceError } from '../engine/input/shared/input-errors.ts';
import type { Source } from '../engine/source/source.ts';
import type { LentFolder } from '../engine/source/temporary-folder.ts';
import { createEngine } from '../platform/node/engine.ts';
import { pathSource } from '../platform/node/files.ts';
import { EXIT, endWith, UsageError } from './exit-status.ts';
import { describeChoice, describePlace, STDIN, tellDamage, tellNotices, tellProblem } from './findings.ts';
import type { InputOptions } from './input-options.ts';
import { clearProgress, showProgress, warn } from './terminal.ts';

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

async function sourceOf(file: string, copies: LentFolder): Promise<Source> {
  try {
    return await (file === STDIN ? copies.writeFile(process.stdin) : pathSource(file, copies));
  } catch (error) {
    const reason = FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new UsageError(`Cannot read ${file}: ${reason}.`) : error;
  }
}

/** Opens a file, or stdin for "-", and tells its notices. */
export async function openInput(
  engine: Engine,
  file: string,
  options: InputOptions,
  onStage?: OnStage,
): Promise<Owned<JsonDocument>> {
  const { strict, encoding, member } = options;
  const show = ({ step, done, total }: Progress) =>
    showProgress(`${STEP_NAMES[step]} ${describePlace(file)}`, done, total);
  try {
    const document = await openDocument(engine, (copies) => sourceOf(file, copies), {
      strict,
      encoding,
      member,
      onUnpack: show,
      onProgress(growing, progress) {
        show(progress);
        return onStage?.(growing);
      },
    });
    tellNotices(file, document);
    return document;
  } catch (error) {
    throw error instanceof MemberChoiceError ? new UsageError(describeChoice(file, error)) : error;
  } finally {
    clearProgress();
  }
}

export async function withEngine(options: InputOptions, use: (engine: Engine) => Promise<void>): Promise<void> {
  const engine = createEngine(options);
  try {
    await use(engine);
  } finally {
    clearProgress();
    engine.close();
  }
}

/**
 * Runs a command on a file or stdin while it is being opened. Damage is told after what could be read, and makes the
 * exit status 1.
 */
export function withStages(
  file: string | undefined,
  options: InputOptions,
  use: (stages: AsyncIterable<JsonDocument>, engine: Engine) => Promise<void>,
): Promise<void> {
  if (file === undefined && process.stdin.isTTY) throw new UsageError('Name a file, or pipe JSON in.');
  const name = file ?? STDIN;
  return withEngine(options, async (engine) => {
    engine.warm();
    let document: Owned<JsonDocument> | undefined;
    const stages = stagesOf(async (onStage) => {
      document = await openInput(engine, name, options, onStage);
      return document;
    });
    try {
      await use(stages, engine);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.problem) tellProblem(name, error.problem);
      else warn(`${describePlace(name)}: ${visible(error.message)}`);
      endWith(EXIT.failed);
    } finally {
      if (document?.problemCount) {
        tellDamage(name, document);
        endWith(EXIT.failed);
      }
      await document?.close();
    }
  });
}

/** The same for a command that needs the complete document. */
export function withDocument(
  file: string | undefined,
  options: InputOptions,
  use: (document: JsonDocument, engine: Engine) => Promise<void>,
): Promise<void> {
  return withStages(file, options, async (stages, engine) => {
    for await (const document of stages) if (document.complete) await use(document, engine);
  });
}
