/** What the pool and a worker say to each other. A worker runs one call at a time, so messages need no ids. */
export type Request = { type: 'call'; name: string; input: unknown } | { type: 'cancel' };

export type Reply =
  | { type: 'ready' }
  | { type: 'progress'; progress: unknown }
  | { type: 'result'; value: unknown }
  | { type: 'error'; error: ErrorRecord }
  /** The worker is of no more use, and asks to be replaced. */
  | { type: 'broken'; error: ErrorRecord };

/** Structured cloning drops an error's own name and fields, so errors cross as plain records. */
export interface ErrorRecord {
  name: string;
  message: string;
  stack?: string;
  fields: Record<string, unknown>;
}

function isCloneable(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

export function packError(thrown: unknown): ErrorRecord {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const fields = Object.fromEntries(Object.entries(error).filter(([, value]) => isCloneable(value)));
  return { name: error.name, message: error.message, stack: error.stack, fields };
}

export function unpackError({ name, message, stack, fields }: ErrorRecord): Error {
  return Object.assign(new Error(message), fields, { name }, stack && { stack });
}
