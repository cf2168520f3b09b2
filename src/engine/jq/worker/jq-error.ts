/** What `try` catches. It is no `Error`, as programs throw by the million and a stack trace is slow to make. */
export class JqError<Thrown = unknown> {
  /** A message, or whatever value was given to `error`. */
  readonly value: Thrown;

  constructor(value: Thrown) {
    this.value = value;
  }
}

export function fail(message: string): never {
  throw new JqError(message);
}
