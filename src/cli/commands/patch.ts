import { type Command, Option } from 'commander';
import type { PatchCommandOptions } from '../patch.ts';
import { encodingOption, memberOption, workersOption } from '../shared/input-options.ts';
import { withEngine } from './with-engine.ts';

const EXAMPLES = `
A patch is a list of operations: add, remove, replace, move, copy and test.
If any of them fails, nothing is written.

Examples:
  lode patch fix.json dump.json --output fixed.json
  echo '[{"op": "remove", "path": "/0"}]' | lode patch - events.jsonl --in-place`;

export function addPatchCommand(program: Command): void {
  program
    .command('patch')
    .description('apply a JSON Patch (RFC 6902), and leave every other byte as it is')
    .argument('<patch>', 'the file that holds the patch; - is stdin')
    .argument('<file>', 'the document; - is stdin')
    .option('-o, --output <file>', 'write to a file, which appears only once it is whole (default: stdout)')
    .addOption(new Option('--in-place', 'replace the document, once the new one is whole').conflicts('output'))
    .option('--lines', 'take even a single record as an array of records (default: for .jsonl and .ndjson)')
    .option('--allow-damage', 'patch what can be read of a damaged document, and keep the damaged text')
    .addOption(encodingOption())
    .addOption(memberOption())
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action((patch: string, file: string, options: PatchCommandOptions) =>
      withEngine(options, async (engine) => (await import('../patch.ts')).patchFile(engine, patch, file, options)),
    );
}
