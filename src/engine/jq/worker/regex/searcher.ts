/** In UTF-16 indexes. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface Match extends Stretch {
  /** A group that took no part is `undefined`. */
  readonly groups: readonly (Stretch | undefined)[];
}

export interface Searcher {
  test(text: string): boolean;
  /** The first match that starts at `from` or later. */
  search(text: string, from: number): Match | undefined;
}

export const isSecondHalf = (text: string, at: number): boolean =>
  (text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800;

/** Where the character after the one at `at` starts. */
export const after = (text: string, at: number): number => (isSecondHalf(text, at + 1) ? at + 2 : at + 1);

/** Where the character before `at` starts. */
export const before = (text: string, at: number): number => (isSecondHalf(text, at - 1) ? at - 2 : at - 1);
