/** What stands around some new text. All texts here are byte texts. */
export interface Surroundings {
  /** As JSON. */
  readonly before: string;
  readonly after: string;
  /** The start of what it replaces or stands before, as that was written. */
  readonly old: string;
  /** In a log, what stands between a prefix and its record. */
  readonly separator?: string;
}

/** The reverse of a rewriter, for the text that edits bring. */
export interface Spelling {
  /** Of the ways to write the same JSON, chooses the one that the rewriter will give back. */
  normalize?(json: string): string;
  spell(json: string, surroundings: Surroundings): string;
  /** How much of the JSON after some new text has to be spelt along with it. */
  reachAfter?(json: string, after: string): number;
}

/** The source of a pattern for a JSON string. */
export const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;

export const AS_IT_IS: Spelling = { spell: (json) => json };

export const ESCAPED_BYTES: Spelling = {
  spell: (json) =>
    json.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g, (character) =>
      character.replace(/./gs, (byte) => `\\u00${byte.charCodeAt(0).toString(16)}`),
    ),
};
