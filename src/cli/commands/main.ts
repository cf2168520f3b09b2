#!/usr/bin/env node
import { constants } from 'node:os';
import { Command } from 'commander';
import { description, version } from '../../../package.json';
import { EXIT } from '../shared/exit-status.ts';
import { endQuietlyOnClosedPipe, reportError } from '../shared/terminal.ts';
import { addCheckCommand } from './check.ts';
import { addDiffCommand } from './diff.ts';
import { addPatchCommand } from './patch.ts';
import { addProfileCommand } from './profile.ts';
import { addQueryCommand } from './query.ts';
import { addSearchCommand } from './search.ts';
import { addServeCommand } from './serve.ts';

const EXAMPLES = `
Examples:
  lode big.json                                   open a file in the browser
  lode check dump.json                            say where a file is damaged
  lode query '.[] | select(.age > 30)' dump.json  run a jq filter on all cores
  lode search timeout events.jsonl                print the path of each match
  lode profile dump.json                          list the fields and their types
  lode patch fix.json dump.json --in-place        apply a JSON Patch, and touch no other byte
  lode diff old.json new.json --key .id           say which records changed, and how
  lode help query                                 the options of one command`;

const program = new Command('lode')
  .description(description)
  .version(version)
  // Else the -V of `query --arg flag -V` would be taken here.
  .enablePositionalOptions()
  .addHelpText('after', EXAMPLES)
  .showHelpAfterError('Run with --help for usage.')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.done : EXIT.usage));

addServeCommand(program);
addCheckCommand(program);
addQueryCommand(program);
addSearchCommand(program);
addProfileCommand(program);
addPatchCommand(program);
addDiffCommand(program);
for (const command of program.commands) command.version(version);

endQuietlyOnClosedPipe();
// Dying of a signal would skip the exit handlers that remove temporary files.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => process.exit(128 + constants.signals[signal]));
}

await program.parseAsync().catch(reportError);
