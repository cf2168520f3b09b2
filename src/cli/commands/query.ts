import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMAT_NAMES } from '../../engine/export/formats.ts';
import { addLayoutOptions } from '../layout/layout-options.ts';
import { JqCommand } from '../query/arguments.ts';
import { encodingOption, type InputOptions, memberOption, workersOption } from '../shared/input-options.ts';
import { withEngine } from './with-engine.ts';

const EXAMPLES = `
Examples:
  lode query '.features[] | select(.properties.mag > 6) | .id' quakes.json
  lode query --slurp 'group_by(.level) | map({level: .[0].level, count: length})' app.jsonl
  lode query '.features[].properties' quakes.json --output quakes.parquet
  lode query .usersById export.json --table --output users.csv
  lode query --follow -r --arg level error 'select(.level == $level) | .message' app.jsonl

The options are jq's, but -f is --format, and results are compact unless you give --indent or --tab.`;

function parseFormat(word: string): string {
  if (FORMAT_NAMES.some((name) => name === word)) return word;
  throw new InvalidArgumentError(`Allowed choices are ${FORMAT_NAMES.join(', ')}. For jq's -f, use --from-file.`);
}

function addOutputOptions(command: Command): Command {
  const format = new Option('-f, --format <format>', 'default: by the extension of --output, or else jsonl');
  return addLayoutOptions(command)
    .addOption(format.choices(FORMAT_NAMES).argParser(parseFormat))
    .option('-o, --output <file>', 'write to a file, which appears only once it is whole')
    .option('--table', "csv, tsv, parquet: rows and columns as in the app's table, also for an object or for arrays")
    .option('--header', 'as --table, and the first array names the columns')
    .option('--bom', 'csv, tsv: start with a byte order mark, for Excel')
    .option('--no-formula-guard', 'csv, tsv: put no apostrophe before text that a spreadsheet would run');
}

export function addQueryCommand(program: Command): void {
  const addFolder = (folder: string, earlier: string[] = []) => [...earlier, folder];
  const follow = new Option('--follow', 'go on with the lines that the file gains, also when it is rotated');
  const command = new JqCommand('query')
    .copyInheritedSettings(program)
    .description('run a jq filter, and print one compact value a line')
    .argument('[filter]', 'a jq program; it runs once for each top-level value (default: .)')
    .argument('[file...]', 'the documents; a folder is one (default: stdin)')
    .option('-n, --null-input', 'run the filter once, on null; input and inputs read the values')
    .option('-s, --slurp', 'run the filter once, on an array of all top-level values')
    .option('-R, --raw-input', 'read each line as a string; with --slurp, all the text as one')
    .option('--stream', 'read each value as the [path, leaf] events of tostream')
    .addOption(follow.conflicts(['slurp', 'seq', 'encoding', 'member']))
    .option('--from-file', 'take the first argument as a file that has the filter')
    .option('-L, --library-path <folder>', 'look for modules here; may be repeated', addFolder)
    .addVariableOptions()
    .option('-e, --exit-status', "end with jq's statuses: 1 if the last result is false or null, 4 if there is none")
    .option('-S, --sort-keys', 'sort the keys of each object');
  addOutputOptions(command)
    .addOption(encodingOption())
    .addOption(memberOption().conflicts('rawInput'))
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action((filter: string | undefined, files: string[], options: InputOptions) =>
      withEngine(options, async (engine) => (await import('../query.ts')).query(engine, filter, files, command)),
    );
  program.addCommand(command);
}
