import { type Command, InvalidArgumentError } from 'commander';
import type { Format } from '../../engine/export/formats.ts';
import { UsageError } from '../shared/exit-status.ts';
import { warn } from '../shared/terminal.ts';
import { type Colors, colorsOf, isColorList } from './colors.ts';
import type { Layout } from './layout-writer.ts';

export interface LayoutOptions {
  compact?: boolean;
  /** Of one level, from `--indent` or `--tab`. */
  indent?: string;
  rawOutput?: boolean;
  rawOutput0?: boolean;
  joinOutput?: boolean;
  asciiOutput?: boolean;
  seq?: boolean;
  colorOutput?: boolean;
  monochromeOutput?: boolean;
}

function indentOf(text: string): string {
  if (text === '-1') return '\t';
  if (/^[0-7]$/.test(text)) return ' '.repeat(Number(text));
  throw new InvalidArgumentError('Give a number from 0 to 7, or -1 for tabs.');
}

export function addLayoutOptions(command: Command): Command {
  const beCompact = () => command.setOptionValue('compact', true).setOptionValue('indent', undefined);
  return (
    command
      .option('-r, --raw-output', 'print strings as plain text, without quotes or escapes')
      .option('-j, --join-output', 'the same, with no line feed after a result')
      .option('--raw-output0', 'the same, with NUL after each result')
      .option('-a, --ascii-output', 'write characters beyond ASCII as escapes')
      .option('--indent <n>', 'indent by 0 to 7 spaces', indentOf)
      .option('--tab', 'indent by tabs')
      .option('-c, --compact', 'do not indent; only --format json does by default')
      .option('--compact-output', 'the same')
      .option('-C, --color-output', 'use colours, also when not on a terminal')
      .option('-M, --monochrome-output', 'use no colours')
      .option('--seq', 'put a record separator before each result (RFC 7464)')
      .option('--unbuffered', 'changes nothing: results are never held back')
      // As in jq, the last of these four counts.
      .on('option:tab', () => command.setOptionValue('indent', '\t'))
      .on('option:compact', beCompact)
      .on('option:compact-output', beCompact)
  );
}

/** The first option that was given of those that only JSON Lines can follow. */
export function linesOnlyOption({ rawOutput, joinOutput, rawOutput0, seq }: LayoutOptions): string | undefined {
  if (rawOutput) return '--raw-output';
  if (joinOutput) return '--join-output';
  if (rawOutput0) return '--raw-output0';
  return seq ? '--seq' : undefined;
}

export function checkLayoutOptions(options: LayoutOptions, format: Format): void {
  const jsonOnly = options.asciiOutput ? '--ascii-output' : options.indent !== undefined && '--indent or --tab';
  const unfit = format !== 'jsonl' && (linesOnlyOption(options) ?? (format !== 'json' && jsonOnly));
  if (unfit) throw new UsageError(`${unfit} cannot be used with --format ${format}.`);
}

function chooseColors({ colorOutput, monochromeOutput }: LayoutOptions, isTerminal: boolean): Colors | undefined {
  const { NO_COLOR, JQ_COLORS = '' } = process.env;
  if (monochromeOutput || !(colorOutput || (isTerminal && !NO_COLOR))) return undefined;
  if (isColorList(JQ_COLORS)) return colorsOf(JQ_COLORS);
  warn('lode: notice: JQ_COLORS is ignored. It must be a list such as 1;31:0;35.');
  return colorsOf();
}

/** Undefined if the format's own text is what is asked for. */
export function layoutOf(options: LayoutOptions, format: Format, isTerminal: boolean): Layout | undefined {
  if (format !== 'jsonl' && format !== 'json') return undefined;
  const { indent, compact, rawOutput, rawOutput0, joinOutput, asciiOutput, seq } = options;
  const colors = chooseColors(options, isTerminal);
  if (!colors && indent === undefined && !asciiOutput && !linesOnlyOption(options)) return undefined;
  return {
    indent: indent ?? (format === 'json' && !compact ? '  ' : undefined),
    colors,
    ascii: asciiOutput,
    raw: rawOutput || rawOutput0 || joinOutput,
    prefix: seq ? '\x1e' : '',
    suffix: rawOutput0 ? '\0' : joinOutput ? '' : '\n',
    isForTerminal: isTerminal,
  };
}
