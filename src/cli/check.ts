import { visible } from '../common/visible-text.ts';
import type { Problem } from '../engine/document/findings.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import type { Engine } from '../engine/engine.ts';
import { FIRST_PLACE } from '../engine/index/shared/advance-place.ts';
import { InputError } from '../engine/input/shared/input-errors.ts';
import type { Schema } from '../engine/validate/shared/types.ts';
import { EXIT, endWith, UsageError } from './shared/exit-status.ts';
import { describePlace, drawExcerpt } from './shared/findings.ts';
import type { InputOptions } from './shared/input-options.ts';
import { print, reportError, warn } from './shared/terminal.ts';
import { openInput } from './shared/with-document.ts';

export interface CheckOptions extends InputOptions {
  /** The first is the schema, and the others are for its references. */
  schema?: string[];
  formats?: boolean;
}

async function printProblems(
  file: string,
  { problems, problemCount }: Pick<JsonDocument, 'problems' | 'problemCount'>,
) {
  if (problemCount > 0) endWith(EXIT.failed);
  for (const problem of problems) {
    const text = problem.isSuspect ? `${problem.cause} ${problem.effect}` : problem.cause;
    await print(`${describePlace(file, problem)}: ${visible(text)}\n`);
    drawExcerpt(problem);
  }
  const unlisted = problemCount - problems.length;
  if (unlisted > 0) warn(`lode: ${describePlace(file)} has ${unlisted.toLocaleString('en')} more that are not listed.`);
}

function printUnreadable(file: string, error: unknown): Promise<void> {
  if (!(error instanceof InputError)) throw error;
  const problem: Problem = error.problem ?? {
    ...FIRST_PLACE,
    cause: error.message,
    excerpt: { before: '', after: '' },
  };
  return printProblems(file, { problems: [problem], problemCount: 1 });
}

async function check(engine: Engine, file: string, options: InputOptions, schema?: Schema): Promise<void> {
  const document = await openInput(engine, file, options).catch((error) => printUnreadable(file, error));
  if (!document) return;
  try {
    await printProblems(file, document);
    let faults = document.problemCount;
    if (schema && options.strict && faults > 0) {
      warn(`lode: ${describePlace(file)} is not validated, as --strict reads no further than that.`);
    } else if (schema) {
      faults += await (await import('./print-violations.ts')).printViolations(engine, file, document, schema);
    }
    if (faults === 0) await print(`${describePlace(file)}: ok\n`);
  } finally {
    await document.close();
  }
}

export async function checkFiles(engine: Engine, files: readonly string[], options: CheckOptions): Promise<void> {
  const { schema: names, formats } = options;
  if (formats && !names) throw new UsageError('--formats needs --schema.');
  const schema = names && (await (await import('./read-schema.ts')).readSchema(engine, names, formats));
  for (const file of files) await check(engine, file, options, schema).catch(reportError);
}
