export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** The command was called wrongly: a bad option, or a file that is not there. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Sets the status that the process will end with, unless a worse one is set already. */
export function endWith(status: (typeof EXIT)[keyof typeof EXIT]): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}
