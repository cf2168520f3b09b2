export type HubErrorCode =
  /** The rules turned the command down. */
  | 'refused'
  /** Storage is full or denied, so the command was not applied. */
  | 'not-stored'
  /** A newer release owns the stored data, so the command was not applied. */
  | 'outdated'
  | 'closed';

export class HubError extends Error {
  override readonly name = 'HubError';
  readonly code: HubErrorCode;

  constructor(code: HubErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
