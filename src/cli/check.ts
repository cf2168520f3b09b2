import { visible } from '../common/visible-text.ts';
import type { Problem } from '../engine/document/findings.ts';
import type { Engine } from '../engine/engine.ts';
import { FIRST_PLACE } from '../engine/index/shared/advance-place.ts';
import { InputError } from '../engine/input/shared/input-errors.ts';
import { EXIT, endWith } from './shared/exit-status.ts';
import { describePlace, drawExcerpt } from './shared/findings.ts';
import type { InputOptions } from './shared/input-options.ts';
import { print, reportError, warn } from './shared/terminal.ts';
import { openInput } from './shared/with-document.ts';

async function findProblems(engine: Engine, file: string, options: InputOptions) {
  try {
    const document = await openInput(engine, file, options);
    await document.close();
    return document;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem: Problem = error.problem ?? {
      ...FIRST_PLACE,
      cause: error.message,
      excerpt: { before: '', after: '' },
    };
    return { problems: [problem], problemCount: 1 };
  }
}

async function check(engine: Engine, file: string, options: InputOptions): Promise<void> {
  const { problems, problemCount } = await findProblems(engine, file, options);
  if (problemCount === 0) return print(`${describePlace(file)}: ok\n`);
  endWith(EXIT.failed);
  for (const problem of problems) {
    const text = problem.isSuspect ? `${problem.cause} ${problem.effect}` : problem.cause;
    await print(`${describePlace(file, problem)}: ${visible(text)}\n`);
    drawExcerpt(problem);
  }
  const unlisted = problemCount - problems.length;
  if (unlisted > 0) warn(`lode: ${describePlace(file)} has ${unlisted.toLocaleString('en')} more that are not listed.`);
}

export async function checkFiles(engine: Engine, files: readonly string[], options: InputOptions): Promise<void> {
  for (const file of files) await check(engine, file, options).catch(reportError);
}
