import type { Command } from 'commander';
import type { Engine } from '../engine/index.ts';
import { visible } from '../engine/visible.ts';
import { EXIT, endWith } from './exit-status.ts';
import { print, reportError, warn } from './terminal.ts';
import {
  describePlace,
  drawExcerpt,
  type InputOptions,
  openInput,
  withEngine,
  workersOption,
} from './with-document.ts';

async function check(engine: Engine, file: string, options: InputOptions): Promise<void> {
  const document = await openInput(engine, file, options);
  if (document.problems.length === 0) await print(`${describePlace(file)}: ok\n`);
  for (const problem of document.problems) {
    endWith(EXIT.failed);
    await print(`${describePlace(file, problem)}: ${visible(problem.cause)}\n`);
    if (problem.excerpt.before || problem.excerpt.after) warn(drawExcerpt(problem));
  }
  await document.close();
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('validate files, and say where and why any is damaged')
    .argument('<file...>', 'the files to check; - is stdin')
    .option('--strict', 'accept only RFC 8259: one value, in UTF-8')
    .addOption(workersOption())
    .addHelpText('after', '\nExamples:\n  lode check dump.json events.jsonl\n  lode check --strict config.json')
    .action((files: string[], options: InputOptions) =>
      withEngine(options, async (engine) => {
        for (const file of files) await check(engine, file, options).catch(reportError);
      }),
    );
}
