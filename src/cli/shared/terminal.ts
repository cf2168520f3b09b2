import { once } from 'node:events';
import { visible } from '../../common/visible-text.ts';
import { EXIT, endWith, ToldError, UsageError } from './exit-status.ts';

const CLEAR_LINE = '\r\x1b[2K';
/** Work that ends sooner than this shows no progress at all. */
const PROGRESS_INTERVAL_MS = 200;

let progressShown = false;
let progressDue = performance.now() + PROGRESS_INTERVAL_MS;

/** Shows how far some work is, if stderr is a terminal. */
export function showProgress(label: string, done: number, total: number): void {
  if (!process.stderr.isTTY || performance.now() < progressDue) return;
  progressDue = performance.now() + PROGRESS_INTERVAL_MS;
  progressShown = true;
  process.stderr.write(`${CLEAR_LINE}${visible(label)} ${Math.floor((100 * done) / Math.max(total, 1))}%`);
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** Writes to stdout, and waits while its reader catches up. */
export async function print(output: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY) clearProgress();
  if (!process.stdout.write(output)) await once(process.stdout, 'drain');
}

/** Writes a message to stderr, with nothing in it that a terminal would obey. */
export function warn(message: string): void {
  clearProgress();
  process.stderr.write(`${visible(message, { multiline: true })}\n`);
}

/** Writes what a jq program sends to stderr. It is exact, unless a terminal would obey it. */
export function passOn(text: string): void {
  clearProgress();
  process.stderr.write(process.stderr.isTTY ? visible(text, { multiline: true }) : text);
}

export function reportError(error: unknown): void {
  if (error instanceof ToldError) return;
  warn(`lode: ${error instanceof Error ? error.message : error}`);
  endWith(error instanceof UsageError ? EXIT.usage : EXIT.failed);
}

/** `lode query … | head` has what it asked for once the pipe closes. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    clearProgress();
    if (error.code !== 'EPIPE') reportError(error);
    process.exit();
  });
}
