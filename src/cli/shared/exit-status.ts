export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** The command was called wrongly: a bad option, or a file that is not there. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Ends a command for a cause that has been told already, and has set the status. */
export class ToldError extends Error {
  override readonly name = 'ToldError';
}

/** Sets the status that the process will end with, unless a worse one is set already. */
export function endWith(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}
