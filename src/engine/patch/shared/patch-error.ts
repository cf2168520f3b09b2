/** A JSON Patch is malformed, or cannot be applied. Nothing has changed. The message is ready to show. */
export class PatchError extends Error {
  override readonly name = 'PatchError';
  /** The position in the patch, from 0, of the operation that failed. Undefined if the fault is in none of them. */
  readonly index: number | undefined;

  constructor(message: string, index?: number) {
    super(message);
    this.index = index;
  }
}
