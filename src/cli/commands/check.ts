import type { Command } from 'commander';
import type { CheckOptions } from '../check.ts';
import { encodingOption, memberOption, workersOption } from '../shared/input-options.ts';
import { withEngine } from './with-engine.ts';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('say where and why files are damaged, or break a JSON Schema')
    .argument('<file...>', 'the files to check; - is stdin')
    .option(
      '--schema <file>',
      'a JSON Schema for each file, or each record of JSON Lines; give it again for each file that a $ref names',
      (file: string, files: string[] = []) => [...files, file],
    )
    .option('--formats', 'with --schema, check "format" too')
    .option('--strict', 'accept only RFC 8259: one value, in UTF-8')
    .addOption(encodingOption())
    .addOption(memberOption())
    .addOption(workersOption())
    .addHelpText(
      'after',
      '\nExamples:\n  lode check dump.json events.jsonl\n  lode check --strict config.json\n  lode check --schema event.schema.json events.jsonl',
    )
    .action((files: string[], options: CheckOptions) =>
      withEngine(options, async (engine) => (await import('../check.ts')).checkFiles(engine, files, options)),
    );
}
