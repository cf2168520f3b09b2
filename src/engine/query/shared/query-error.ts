export type QueryErrorKind = 'syntax' | 'runtime' | 'too-large' | 'halt';

interface Details {
  /** A stretch of the program, as string indexes: `from` is in, `to` is out. */
  place?: { readonly from: number; readonly to: number };
  reason?: string;
  status?: number;
  thrown?: string;
}

/** The program is wrong, or failed on this document. The message is ready to show. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
  readonly kind: QueryErrorKind;
  /** Known for syntax errors. */
  readonly place: Details['place'];
  /** The message without the words that say where it happened. For a runtime error, this is jq's own. */
  readonly reason: string;
  /** What `halt_error` was given. The message is then what it would write to stderr. */
  readonly status: number | undefined;
  /** For a runtime error, the JSON of the value that `catch` would get. */
  readonly thrown: string;

  constructor(kind: QueryErrorKind, message: string, details: Details = {}) {
    super(message);
    this.kind = kind;
    this.place = details.place;
    this.reason = details.reason ?? message;
    this.status = details.status;
    this.thrown = details.thrown ?? JSON.stringify(this.reason);
  }
}
