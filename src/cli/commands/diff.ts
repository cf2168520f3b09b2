import { type Command, Option } from 'commander';
import type { DiffOptions } from '../diff.ts';
import { encodingOption, memberOption, workersOption } from '../shared/input-options.ts';
import { withEngine } from './with-engine.ts';

const EXAMPLES = `
White space, the order of keys and the spelling of numbers and strings are no difference.
The exit status is 0 if the documents are the same, 1 if they differ, and 2 for trouble.

Examples:
  lode diff monday.json tuesday.json
  lode diff monday.jsonl tuesday.jsonl.gz --key .id --ignore .updated_at
  lode diff old.json new.json --format patch > changes.json`;

export function addDiffCommand(program: Command): void {
  program
    .command('diff')
    .description('say what changed from one document to another')
    .argument('<old>', 'the document as it was; - is stdin')
    .argument('<new>', 'the document as it is; - is stdin')
    .option(
      '--key <path>',
      'match records by this, in any order: .id; may be repeated, for a key of several parts',
      join,
    )
    .option('--ignore <path>', 'leave this out of each record: .updated_at, .items[].price; may be repeated', add)
    .addOption(
      new Option('--format <name>', 'how to print the changes').choices(['text', 'jsonl', 'patch']).default('text'),
    )
    .addOption(encodingOption())
    .addOption(memberOption())
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action((old: string, now: string, options: DiffOptions) =>
      withEngine(options, async (engine) => (await import('../diff.ts')).diffFiles(engine, old, now, options)),
    );
}

function add(path: string, earlier: readonly string[] = []): string[] {
  return [...earlier, path];
}

function join(path: string, earlier?: string): string {
  return earlier === undefined ? path : `${earlier}, ${path}`;
}
