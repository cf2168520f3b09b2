import { InvalidArgumentError, Option } from 'commander';
import {
  type Engine,
  type JsonDocument,
  openDocument,
  type Place,
  type Problem,
  type Source,
} from '../engine/index.ts';
import { visible } from '../engine/visible.ts';
import { createEngine } from '../platform/node/engine.ts';
import { fileSource, streamSource } from '../platform/node/files.ts';
import { EXIT, endWith, UsageError } from './exit-status.ts';
import { clearProgress, showProgress, warn } from './terminal.ts';

const STDIN = '-';
const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export interface InputOptions {
  workers?: number;
  strict?: boolean;
}

export function workersOption(): Option {
  return new Option('--workers <n>', 'how many threads to use (default: one a core, at most 8)').argParser((text) => {
    if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
    throw new InvalidArgumentError('Give a whole number from 1 to 999.');
  });
}

/** `FILE:LINE:COLUMN`, as editors and terminals link it. */
export function describePlace(file: string, place?: Place): string {
  const name = file === STDIN ? '<stdin>' : visible(file);
  return place ? `${name}:${place.line}:${place.column}` : name;
}

/** The text around a problem, with a mark under the place. */
export function drawExcerpt({ excerpt }: Problem): string {
  const before = [...visible(excerpt.before)].slice(-40);
  const after = [...visible(excerpt.after)].slice(0, 36);
  return `  ${before.join('')}${after.join('')}\n  ${' '.repeat(before.length)}^`;
}

async function sourceOf(file: string): Promise<Source> {
  try {
    return await (file === STDIN ? streamSource(process.stdin) : fileSource(file));
  } catch (error) {
    const reason = FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new UsageError(`Cannot read ${file}: ${reason}.`) : error;
  }
}

/** Opens a file, or stdin for "-", and tells its notices. */
export async function openInput(engine: Engine, file: string, { strict }: InputOptions): Promise<JsonDocument> {
  const label = `Indexing ${describePlace(file)}`;
  const document = await openDocument(engine, await sourceOf(file), {
    strict,
    onProgress: ({ indexedBytes, source }) => showProgress(label, indexedBytes, source.size),
  });
  clearProgress();
  for (const { place, message } of document.notices) warn(`${describePlace(file, place)}: notice: ${message}`);
  return document;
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

/** Runs a command on a file or stdin. Damage is told after what could be read, and makes the exit status 1. */
export function withDocument(
  file: string | undefined,
  options: InputOptions,
  use: (document: JsonDocument, engine: Engine) => Promise<void>,
): Promise<void> {
  if (file === undefined && process.stdin.isTTY) throw new UsageError('Name a file, or pipe JSON in.');
  const name = file ?? STDIN;
  return withEngine(options, async (engine) => {
    engine.warm();
    const document = await openInput(engine, name, options);
    try {
      await use(document, engine);
    } finally {
      for (const problem of document.problems) {
        warn(`${describePlace(name, problem)}: ${problem.cause}\n${drawExcerpt(problem)}`);
        endWith(EXIT.failed);
      }
      await document.close();
    }
  });
}
