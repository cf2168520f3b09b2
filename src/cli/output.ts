import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { visible } from '../common/visible-text.ts';
import type { Engine } from '../engine/engine.ts';
import { exportLines } from '../engine/export/export-node.ts';
import { FORMAT_NAMES, type Format, isDelimited } from '../engine/export/formats.ts';
import type { Chunk, Chunks } from '../engine/export/job.ts';
import { rawOutput } from '../engine/query/raw-output.ts';
import { QueryError } from '../engine/query/shared/query-error.ts';
import { UsageError } from './exit-status.ts';
import { cannotWrite, codeOf } from './output-errors.ts';
import { writeWholeFile } from './output-file.ts';
import { type OutputStream, openStream } from './output-stream.ts';
import { isSameFile, type OutputTarget, statOf, targetOf } from './output-target.ts';
import { showProgress, warn } from './terminal.ts';

export interface OutputOptions {
  format?: Format;
  output?: string;
  compact?: boolean;
  bom?: boolean;
  formulaGuard?: boolean;
  rawOutput?: boolean;
}

function formatOf({ format, output = '', rawOutput: isRaw }: OutputOptions): Format {
  const extension = isRaw ? '' : extname(output).slice(1).toLowerCase();
  return format ?? FORMAT_NAMES.find((name) => name === extension) ?? 'jsonl';
}

function findTarget(output: string | undefined): OutputTarget {
  if (output === undefined) return { is: 'stdout' };
  try {
    return targetOf(output);
  } catch (error) {
    throw cannotWrite(output, error);
  }
}

function refuseParquetOnTerminal(options: OutputOptions): void {
  if (formatOf(options) === 'parquet')
    throw new UsageError('Parquet is not text. Name a file with --output, or pipe it on.');
}

/** Refuses what makes no sense before any time is spent on the input. */
function checkOutputOptions(command: Command): void {
  const options = command.opts<OutputOptions>();
  const { output, bom } = options;
  const [, input] = command.args;
  const format = formatOf(options);
  if (options.rawOutput && format !== 'jsonl')
    throw new UsageError(`--raw-output cannot be used with --format ${format}.`);
  if (bom && !isDelimited(format)) throw new UsageError('--bom needs --format csv or tsv.');
  if (findTarget(output).is === 'stdout' && process.stdout.isTTY) refuseParquetOnTerminal(options);
  if (output && input && existsSync(input) && isSameFile(statOf(output), statOf(input)))
    throw new UsageError('--output names the input. Choose another file.');
  const isGuess = output && !options.format && !options.rawOutput && format === 'jsonl';
  if (isGuess && !/^(\.(jsonl|ndjson))?$/i.test(extname(output))) {
    warn(`lode: notice: ${visible(output)} gets JSON Lines. For another format, use --format.`);
  }
}

/** For a command whose second argument is its input file. */
export function addOutputOptions(command: Command): Command {
  const format = new Option('-f, --format <format>', 'default: by the extension of --output, or else jsonl');
  return command
    .addOption(format.choices(FORMAT_NAMES))
    .option('-o, --output <file>', 'write to a file, which appears only once it is whole')
    .option('-c, --compact', 'json: no indentation')
    .option('--bom', 'csv, tsv: start with a byte order mark, for Excel')
    .option('--no-formula-guard', 'csv, tsv: put no apostrophe before text that a spreadsheet would run')
    .hook('preAction', checkOutputOptions);
}

function convert(engine: Engine, lines: AsyncIterable<Chunk>, options: OutputOptions): AsyncIterable<Chunk | string> {
  if (options.rawOutput) return rawOutput(lines);
  return exportLines(engine, lines, {
    format: formatOf(options),
    compact: options.compact,
    byteOrderMark: options.bom,
    formulaGuard: options.formulaGuard,
    loneLineIsNode: true,
    onProgress: (fraction) => showProgress('Writing', fraction, 1),
  });
}

/** A terminal is shown control characters as escapes, so that it obeys nothing in the document. */
async function* escaped(chunks: AsyncIterable<Chunk | string>): AsyncIterable<string> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  for await (const chunk of chunks) {
    const text = typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
    yield visible(text.replaceAll('\r\n', '\n'), { multiline: true });
  }
}

async function writeThrough(name: string, stream: OutputStream, chunks: AsyncIterable<Chunk | string>): Promise<void> {
  for await (const chunk of stream.isTerminal ? escaped(chunks) : chunks) {
    try {
      await stream.write(chunk);
    } catch (error) {
      // A reader that closes its pipe has what it asked for.
      if (codeOf(error) === 'EPIPE') return;
      throw cannotWrite(name, error);
    }
  }
}

/** Writes a query's JSON Lines as the options ask. If the query fails, a stream gets what came before; a file does not. */
export async function writeResults(engine: Engine, lines: AsyncIterable<Chunk>, options: OutputOptions): Promise<void> {
  const name = options.output ?? 'stdout';
  const target = findTarget(options.output);
  if (target.is === 'file') return writeWholeFile(name, target, convert(engine, lines, options));

  let failure: QueryError | undefined;
  async function* untilFailure(): Chunks {
    let isEmpty = true;
    try {
      for await (const chunk of lines) {
        isEmpty = false;
        yield chunk;
      }
    } catch (error) {
      if (isEmpty || !(error instanceof QueryError)) throw error;
      failure = error;
    }
  }

  const stream = await openStream(target).catch((error) => Promise.reject(cannotWrite(name, error)));
  try {
    if (stream.isTerminal) refuseParquetOnTerminal(options);
    await writeThrough(name, stream, convert(engine, untilFailure(), options));
  } finally {
    stream.close();
  }
  if (failure) throw failure;
}
