import { type Command, Option } from 'commander';
import { pathOption } from '../path-option.ts';
import type { ProfileCommandOptions } from '../profile.ts';
import { encodingOption, memberOption, workersOption } from '../shared/input-options.ts';
import { withEngine } from './with-engine.ts';

const EXAMPLES = `
Examples:
  lode profile events.jsonl
  lode profile --path .features --json quakes.json
  lode profile --schema dump.json > dump.schema.json`;

export function addProfileCommand(program: Command): void {
  program
    .command('profile')
    .description('describe every field: its types, gaps, range and most common values')
    .argument('[file]', 'the document (default: stdin)')
    .addOption(pathOption('describe the records at this node'))
    .addOption(new Option('--json', 'print all the figures as JSON').conflicts('schema'))
    .option('--schema', 'print a JSON Schema')
    .addOption(encodingOption())
    .addOption(memberOption())
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action((file: string | undefined, options: ProfileCommandOptions) =>
      withEngine(options, async (engine) => (await import('../profile.ts')).profile(engine, file, options)),
    );
}
