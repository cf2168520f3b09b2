import { wordsOf } from '../../engine/table/shared/column-words.ts';
import type { Cell, ColumnPath } from '../../engine/table/shared/types.ts';

/** The gravest first. */
export const LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace'] as const;
export type Level = (typeof LEVELS)[number];

const NAMES: Record<Level, RegExp> = {
  fatal: /^(f|ftl|fatal|crit|critical|alert|emerg|emergency|d?panic)$/i,
  error: /^(e|err|erro|error|severe)$/i,
  warn: /^(w|wrn|warn|warning)$/i,
  info: /^(i|inf|info|information|informational|notice|log|default)$/i,
  debug: /^(d\d?|dbg|debug|fine|config)$/i,
  trace: /^(t|trc|trace|verbose|vrb|finer|finest|silly)$/i,
};

/** The least number of each level but the last. Syslog counts the other way, so its numbers are negated. */
const SCALES = {
  pino: [60, 50, 40, 30, 20],
  python: [50, 40, 30, 20, 10],
  syslog: [-2, -3, -4, -6, -7],
  openTelemetry: [21, 17, 13, 9, 5],
  slog: [12, 8, 4, 0, -4],
  monolog: [500, 400, 300, 200, 100],
  logback: [50_000, 40_000, 30_000, 20_000, 10_000],
};

/** Which logger's numbers a column has. */
export type Scale = keyof typeof SCALES;

const LEVEL_KEY = /^((log|syslog)?(level|lvl|severity)(name|text|no|number|value)?|priority|sev|l|s)$/;
/** These name other things too, so their numbers are no levels. */
const VAGUE_KEY = /^(priority|l|s)$/;

export function levelOf(text: string, scale: Scale | undefined): Level | undefined {
  if (!/^-?\d+$/.test(text)) return LEVELS.find((level) => NAMES[level].test(text));
  if (!scale) return undefined;
  const gravity = scale === 'syslog' ? -Number(text) : Number(text);
  return LEVELS[SCALES[scale].findIndex((least) => gravity >= least)] ?? 'trace';
}

function scaleOf(key: string, numbers: readonly number[], isPython: boolean): Scale | undefined {
  const all = (fits: (number: number) => boolean) => numbers.every(fits);
  if (key === 'severitynumber') return 'openTelemetry';
  if (all((number) => number >= 10_000 && number % 10_000 === 0)) return 'logback';
  if (all((number) => number >= 100 && number <= 600 && number % 50 === 0)) return 'monolog';
  if (all((number) => number >= 10 && number <= 60 && number % 5 === 0)) return isPython ? 'python' : 'pino';
  if (numbers.includes(0) && all((number) => number % 4 === 0 && Math.abs(number) <= 12)) return 'slog';
  return all((number) => number >= 0 && number <= 7) ? 'syslog' : undefined;
}

/** Whether a column holds a log's levels. Numbers count only in records that have a time, as a game has levels too. */
export function guessLevels(
  path: ColumnPath,
  sample: readonly (Cell | undefined)[],
  hasTimes: boolean,
): { scale?: Scale } | undefined {
  const key = wordsOf(path).join('');
  const texts = sample.flatMap((cell) => (cell && cell.kind !== 'null' ? [cell.text] : []));
  if (!LEVEL_KEY.test(key) || texts.length === 0) return undefined;
  const numbers = texts.filter((text) => /^-?\d+$/.test(text)).map(Number);
  const isJournal = JSON.stringify(path) === '["PRIORITY"]';
  const takesNumbers = hasTimes && numbers.length > 0 && (isJournal || !VAGUE_KEY.test(key));
  const scale = takesNumbers ? scaleOf(key, numbers, key === 'levelno') : undefined;
  return texts.filter((text) => levelOf(text, scale)).length > texts.length / 2 ? { scale } : undefined;
}
