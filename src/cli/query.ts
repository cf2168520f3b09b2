import type { Command } from 'commander';
import { QueryError } from '../engine/query/query-error.ts';
import { rawOutput } from '../engine/query/raw-output.ts';
import { checkProgram, runQuery } from '../engine/query/run-query.ts';
import { visible } from '../engine/visible.ts';
import { print, showProgress, warn } from './terminal.ts';
import { type InputOptions, withDocument, workersOption } from './with-document.ts';

interface QueryCommandOptions extends InputOptions {
  slurp?: boolean;
  rawOutput?: boolean;
}

const EXAMPLES = `
Examples:
  lode query '.features[] | select(.properties.mag > 6) | .id' quakes.json
  lode query --slurp 'group_by(.level) | map({level: .[0].level, count: length})' app.jsonl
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

/** A terminal is shown control characters as escapes, so that it obeys nothing in the document. */
async function printAll(chunks: AsyncIterable<Uint8Array | string>): Promise<void> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const textOf = (chunk: Uint8Array | string) =>
    typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
  for await (const chunk of chunks)
    await print(process.stdout.isTTY ? visible(textOf(chunk), { multiline: true }) : chunk);
}

function query(program: string, file: string | undefined, options: QueryCommandOptions): Promise<void> {
  return withDocument(file, options, async (document, engine) => {
    const syntaxError = await checkProgram(engine, program);
    if (syntaxError) throw withPlaceMarked(syntaxError, program);
    const lines = runQuery(engine, document, program, {
      slurp: options.slurp,
      onProgress: (fraction) => showProgress('Querying', fraction, 1),
      onLog: warn,
    });
    await printAll(options.rawOutput ? rawOutput(lines) : lines);
  });
}

export function addQueryCommand(program: Command): void {
  program
    .command('query')
    .description('run a jq filter, and print one compact value a line')
    .argument('<filter>', 'a jq program; it runs once for each top-level value')
    .argument('[file]', 'the document (default: stdin)')
    .option('-s, --slurp', 'run the filter once, on an array of all top-level values')
    .option('-r, --raw-output', 'print strings as plain text, without quotes or escapes')
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action(query);
}
