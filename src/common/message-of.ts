/** What to tell the user of a failure, or undefined when the work was only cancelled. */
export function messageOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return String(error);
  return error.name === 'AbortError' ? undefined : error.message;
}
