import { readFile, stat } from 'node:fs/promises';
import { LIMITS, mebibytes } from '../../engine/document/limits.ts';
import type { Engine } from '../../engine/engine.ts';
import { openDocument } from '../../engine/input/open-document.ts';
import { blobSource } from '../../engine/source/source.ts';
import { isBlank } from '../pieces/count-text.ts';
import { UsageError } from '../shared/exit-status.ts';
import { describePlace } from '../shared/findings.ts';
import { cannotRead } from '../shared/input-errors.ts';
import type { Positional, Variable } from './arguments.ts';

export async function readWhole(file: string): Promise<Buffer<ArrayBuffer>> {
  const refuse = (error: unknown) => Promise.reject(cannotRead(file, error));
  if ((await stat(file).catch(refuse)).size <= LIMITS.valueBytes) return readFile(file).catch(refuse);
  const most = mebibytes(LIMITS.valueBytes);
  throw new UsageError(`${file} is over ${most}, too large to hold as a variable. Give it as the input instead.`);
}

/** The text itself is kept, so that no number is rounded. */
function checkedJson(text: string, given: string): string {
  try {
    JSON.parse(text);
    return text.trim();
  } catch {
    throw new UsageError(`${given} is not one JSON value. A string needs double quotes around it.`);
  }
}

async function slurp(engine: Engine, file: string): Promise<string> {
  const bytes = await readWhole(file);
  if (isBlank(bytes)) return '[]';
  try {
    const document = await openDocument(engine, blobSource(new Blob([bytes])));
    const { text } = await document.text(document.root, { layout: 'compact' }).finally(document.close);
    const [problem] = document.problems;
    if (problem) throw new Error(`${describePlace(file, problem)}: ${problem.cause}`);
    return `[${text.split('\n').filter(Boolean).join()}]`;
  } catch (error) {
    throw new UsageError(`--slurpfile cannot use ${file}. ${(error as Error).message}`);
  }
}

async function jsonOf(engine: Engine, { option, name, word }: Variable): Promise<string> {
  switch (option) {
    case '--arg':
      return JSON.stringify(word);
    case '--argjson':
      return checkedJson(word, `The value of --argjson ${name}`);
    case '--slurpfile':
      return slurp(engine, word);
    case '--rawfile':
      return JSON.stringify((await readWhole(word)).toString());
  }
}

/** JSON text by name. As in jq, the first of a name counts. */
export async function readVariables(engine: Engine, variables: readonly Variable[]): Promise<Record<string, string>> {
  const texts = new Map<string, string>();
  for (const variable of variables)
    if (!texts.has(variable.name)) texts.set(variable.name, await jsonOf(engine, variable));
  return Object.fromEntries(texts);
}

export const readPositional = ({ option, word }: Positional) =>
  option === '--args' ? JSON.stringify(word) : checkedJson(word, `“${word}” after --jsonargs`);

export const filesOf = (variables: readonly Variable[]) =>
  variables.filter(({ option }) => option === '--slurpfile' || option === '--rawfile').map(({ word }) => word);
