/** An edit has no spelling in the file's dialect. Nothing has been written. Across a worker, recognise it by its name. */
export class UnwritableEditError extends Error {
  override readonly name = 'UnwritableEditError';
}

export const isUnwritable = (error: unknown) => error instanceof Error && error.name === 'UnwritableEditError';
