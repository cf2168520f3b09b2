import { type Command, Option } from 'commander';
import { visible } from '../common/visible-text.ts';
import type { Path } from '../engine/document/node.ts';
import { searchDocument, searchPaths } from '../engine/search/search-document.ts';
import { compilePattern } from '../engine/search/shared/pattern.ts';
import type { Search, SearchQuery } from '../engine/search/shared/types.ts';
import { findPath, pathOption } from './path-option.ts';
import { UsageError } from './shared/exit-status.ts';
import { encodingOption, type InputOptions, memberOption, workersOption } from './shared/input-options.ts';
import { print, showProgress } from './shared/terminal.ts';
import { withDocument } from './shared/with-document.ts';

interface SearchCommandOptions extends InputOptions {
  regex?: boolean;
  ignoreCase?: boolean;
  keys?: boolean;
  values?: boolean;
  path?: Path;
  count?: boolean;
}

const EXAMPLES = `
Examples:
  lode search timeout events.jsonl
  lode search --ignore-case --keys --count email dump.json
  lode search --regex '^\\d{4}-13-' --path .data.items dump.json`;

function queryOf(text: string, { regex, ignoreCase, keys, values }: SearchCommandOptions): SearchQuery {
  const query = { text, regex, ignoreCase, within: keys ? 'keys' : values ? 'values' : undefined } as const;
  try {
    compilePattern(query);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  return query;
}

function search(text: string, file: string | undefined, options: SearchCommandOptions): Promise<void> {
  const query = queryOf(text, options);
  const report = (fraction: number) => showProgress('Searching', fraction, 1);
  return withDocument(file, options, async (document, engine) => {
    const under = await findPath(document, options.path);
    if (options.count) {
      const onProgress = ({ progress }: Search) => report(progress);
      return print(`${(await searchDocument(engine, document, query, { under, onProgress })).count}\n`);
    }
    // A key's hidden characters become escapes, which mean the same to jq.
    for await (const lines of searchPaths(engine, document, query, { under, onProgress: report })) {
      await print(process.stdout.isTTY ? visible(lines, { multiline: true }) : lines);
    }
  });
}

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
    .action(search);
}
