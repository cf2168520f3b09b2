/** An edit that cannot be made. Nothing has changed. Across a worker, recognise it by its name. */
export class EditError extends Error {
  override readonly name = 'EditError';
  /** Where the fault is in the text that was given, in UTF-16 units, if it is there. */
  readonly at: number | undefined;

  constructor(message: string, at?: number) {
    super(message);
    this.at = at;
  }
}
