export interface Place {
  /** Bytes from the start of the text. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
}

/** Damage: something here could not be read, and is left out of the document. */
export interface Problem extends Place {
  /** A sentence that says what is wrong. */
  readonly cause: string;
  /** The raw text on either side of the place, within its line. */
  readonly excerpt: { readonly before: string; readonly after: string };
}

/** Something odd in the input that did not stop it opening. */
export interface Notice {
  readonly message: string;
  readonly place?: Place;
}
