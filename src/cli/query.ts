import type { Command } from 'commander';
import { checkProgram, runQueryOnInputs } from '../engine/query/run-query.ts';
import { QueryError } from '../engine/query/shared/query-error.ts';
import { encodingOption, type InputOptions, memberOption, workersOption } from './input-options.ts';
import { addOutputOptions, type OutputOptions, writeResults } from './output.ts';
import { showProgress, warn } from './terminal.ts';
import { withStages } from './with-document.ts';

interface QueryCommandOptions extends InputOptions, OutputOptions {
  slurp?: boolean;
}

const EXAMPLES = `
Examples:
  lode query '.features[] | select(.properties.mag > 6) | .id' quakes.json
  lode query --slurp 'group_by(.level) | map({level: .[0].level, count: length})' app.jsonl
  lode query '.features[].properties' quakes.json --output quakes.parquet
  zcat app.jsonl.gz | lode query --raw-output 'select(.level == "error") | .message'`;

/** The error with the line of the program that it is about, and marks under the place. */
function withPlaceMarked(error: QueryError, program: string): QueryError {
  if (!error.place) return error;
  const { from, to } = error.place;
  const before = program.slice(0, from).replace(/^.*\n/s, '');
  const after = program.slice(from).replace(/\n.*/s, '');
  const marks = ' '.repeat([...before].length) + '^'.repeat(Math.max(1, [...program.slice(from, to)].length));
  return new QueryError(error.kind, `${error.message}\n  ${before}${after}\n  ${marks}`);
}

function query(program: string, file: string | undefined, options: QueryCommandOptions): Promise<void> {
  return withStages(file, options, async (stages, engine) => {
    const syntaxError = await checkProgram(program);
    if (syntaxError) throw withPlaceMarked(syntaxError, program);
    async function* inputs() {
      for await (const document of stages) yield { document, name: file, isLast: true };
    }
    const lines = runQueryOnInputs(engine, inputs(), program, {
      slurp: options.slurp,
      onProgress: (fraction) => showProgress('Querying', fraction, 1),
      onLog: warn,
    });
    await writeResults(engine, lines, options);
  });
}

export function addQueryCommand(program: Command): void {
  addOutputOptions(program.command('query'))
    .description('run a jq filter, and print one compact value a line')
    .argument('<filter>', 'a jq program; it runs once for each top-level value')
    .argument('[file]', 'the document (default: stdin)')
    .option('-s, --slurp', 'run the filter once, on an array of all top-level values')
    .option('-r, --raw-output', 'print strings as plain text, without quotes or escapes')
    .addOption(encodingOption())
    .addOption(memberOption())
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action(query);
}
