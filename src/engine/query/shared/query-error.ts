export type QueryErrorKind = 'syntax' | 'runtime' | 'too-large';

/** A stretch of the program, as string indexes: `from` is in, `to` is out. */
export interface ProgramPlace {
  readonly from: number;
  readonly to: number;
}

/** The program is wrong, or failed on this document. The message is ready to show. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
  readonly kind: QueryErrorKind;
  /** Known for syntax errors. */
  readonly place: ProgramPlace | undefined;
  /** The message without the words that say where it happened. For a runtime error, this is jq's own. */
  readonly reason: string;

  constructor(kind: QueryErrorKind, message: string, details: { place?: ProgramPlace; reason?: string } = {}) {
    super(message);
    this.kind = kind;
    this.place = details.place;
    this.reason = details.reason ?? message;
  }
}
