import { extname } from 'node:path';
import { visible } from '../common/visible-text.ts';
import type { Engine } from '../engine/engine.ts';
import { exportLines } from '../engine/export/export-node.ts';
import { FORMAT_NAMES, type Format, hasColumns, isDelimited } from '../engine/export/formats.ts';
import type { Chunk, Chunks } from '../engine/export/job.ts';
import { QueryError } from '../engine/query/shared/query-error.ts';
import { layOut } from './layout/lay-out.ts';
import { checkLayoutOptions, type LayoutOptions, layoutOf, linesOnlyOption } from './layout/layout-options.ts';
import { refuseNul } from './layout/refuse-nul.ts';
import { writeWholeFile } from './output-file.ts';
import { openStream } from './output-stream.ts';
import { ToldError, UsageError } from './shared/exit-status.ts';
import { cannotWrite } from './shared/output-errors.ts';
import { showProgress, warn } from './shared/terminal.ts';
import { escaped, findTarget, type Output, refuseToOverwrite, writeThrough } from './write-output.ts';

export interface OutputOptions extends LayoutOptions {
  format?: Format;
  output?: string;
  table?: boolean;
  header?: boolean;
  bom?: boolean;
  formulaGuard?: boolean;
}

function formatOf(options: OutputOptions): Format {
  const { format, output = '' } = options;
  const extension = linesOnlyOption(options) ? '' : extname(output).slice(1).toLowerCase();
  return format ?? FORMAT_NAMES.find((name) => name === extension) ?? 'jsonl';
}

function refuseParquetOnTerminal(options: OutputOptions): void {
  if (formatOf(options) === 'parquet')
    throw new UsageError('Parquet is not text. Name a file with --output, or pipe it on.');
}

/** Refuses what makes no sense before any time is spent on the input. */
export function checkOutputOptions(options: OutputOptions, inputs: readonly string[]): void {
  const { output, bom, table, header } = options;
  const format = formatOf(options);
  checkLayoutOptions(options, format);
  if (bom && !isDelimited(format)) throw new UsageError('--bom needs --format csv or tsv.');
  if ((table || header) && !hasColumns(format))
    throw new UsageError(`${header ? '--header' : '--table'} needs --format csv, tsv or parquet.`);
  if (findTarget(output).is === 'stdout' && process.stdout.isTTY) refuseParquetOnTerminal(options);
  for (const input of inputs) refuseToOverwrite(input, options);
  const isChosen = options.format || linesOnlyOption(options) || options.indent !== undefined;
  if (output && !isChosen && format === 'jsonl' && !/^(\.(jsonl|ndjson))?$/i.test(extname(output))) {
    warn(`lode: notice: ${visible(output)} gets JSON Lines. For another format, use --format.`);
  }
}

/** Results that may never end have to be of use as they come. */
export function checkEndlessOutput(options: OutputOptions): void {
  const format = formatOf(options);
  if (findTarget(options.output).is === 'file')
    throw new UsageError(
      '--output writes a file only once it is whole, so not with --follow. Redirect with > instead.',
    );
  if (format !== 'jsonl')
    throw new UsageError(
      `--format ${format} needs all results, so not with --follow. For rows, use -r with @csv or @tsv.`,
    );
}

function convert(engine: Engine, lines: AsyncIterable<Chunk>, options: OutputOptions, isTerminal = false): Output {
  const format = formatOf(options);
  const layout = layoutOf(options, format, isTerminal);
  const checked = options.rawOutput0 && !options.asciiOutput ? refuseNul(lines) : lines;
  const exported = exportLines(engine, checked, {
    format,
    compact: options.compact || layout !== undefined,
    table: options.table || options.header,
    header: options.header,
    byteOrderMark: options.bom,
    formulaGuard: options.formulaGuard,
    loneLineIsNode: true,
    onProgress: (fraction) => showProgress('Writing', fraction, 1),
  });
  // Colours come after this, as they are made of control characters themselves.
  const text = isTerminal ? escaped(exported) : exported;
  return layout ? layOut(text, layout) : text;
}

/** Writes a query's JSON Lines as the options ask. If the query fails, a stream gets what came before; a file does not. */
export async function writeResults(engine: Engine, lines: AsyncIterable<Chunk>, options: OutputOptions): Promise<void> {
  const name = options.output ?? 'stdout';
  const target = findTarget(options.output);
  if (target.is === 'file') return writeWholeFile(name, target, convert(engine, lines, options));

  let failure: Error | undefined;
  async function* untilFailure(): Chunks {
    let isEmpty = true;
    try {
      for await (const chunk of lines) {
        isEmpty = false;
        yield chunk;
      }
    } catch (error) {
      if (isEmpty || !(error instanceof QueryError || error instanceof ToldError)) throw error;
      failure = error;
    }
  }

  const stream = await openStream(target).catch((error) => Promise.reject(cannotWrite(name, error)));
  try {
    if (stream.isTerminal) refuseParquetOnTerminal(options);
    await writeThrough(name, stream, convert(engine, untilFailure(), options, stream.isTerminal));
  } finally {
    stream.close();
  }
  if (failure) throw failure;
}
