import { type Command, Option } from 'commander';
import { pathOption } from '../path-option.ts';
import type { SearchCommandOptions } from '../search.ts';
import { encodingOption, memberOption, workersOption } from '../shared/input-options.ts';
import { withEngine } from './with-engine.ts';

const EXAMPLES = `
Examples:
  lode search timeout events.jsonl
  lode search --ignore-case --keys --count email dump.json
  lode search --regex '^\\d{4}-13-' --path .data.items dump.json`;

export function addSearchCommand(program: Command): void {
  program
    .command('search')
    .description('find text in keys and values, and print the jq path of each match')
    .argument('<text>', 'what to look for; strings are compared with their escapes decoded')
    .argument('[file]', 'the document (default: stdin)')
    .option('-E, --regex', 'read the text as a JavaScript regular expression')
    .option('-i, --ignore-case', 'take upper and lower case as the same')
    .addOption(new Option('--keys', 'look only in keys').conflicts('values'))
    .option('--values', 'look only in values')
    .addOption(pathOption('look only inside this node'))
    .option('-c, --count', 'print only the number of matches')
    .addOption(encodingOption())
    .addOption(memberOption())
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action((text: string, file: string | undefined, options: SearchCommandOptions) =>
      withEngine(options, async (engine) => (await import('../search.ts')).search(engine, text, file, options)),
    );
}
