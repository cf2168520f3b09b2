import type { Command } from 'commander';
import { encodingOption, type InputOptions, memberOption, workersOption } from '../shared/input-options.ts';
import { withEngine } from './with-engine.ts';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('validate files, and say where and why any is damaged')
    .argument('<file...>', 'the files to check; - is stdin')
    .option('--strict', 'accept only RFC 8259: one value, in UTF-8')
    .addOption(encodingOption())
    .addOption(memberOption())
    .addOption(workersOption())
    .addHelpText('after', '\nExamples:\n  lode check dump.json events.jsonl\n  lode check --strict config.json')
    .action((files: string[], options: InputOptions) =>
      withEngine(options, async (engine) => (await import('../check.ts')).checkFiles(engine, files, options)),
    );
}
