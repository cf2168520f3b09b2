import type { JsonDocument } from '../document/json-document.ts';
import type { LentFolder } from '../source/temporary-folder.ts';
import type { Piece } from './pieces.ts';
import type { Rules } from './shared/rule.ts';
import type { Schema } from './shared/types.ts';
import type { Tuning } from './tuning.ts';
import type { ValidateEngine } from './worker/tasks.ts';

/** One validation that is under way. */
export interface Run {
  readonly engine: ValidateEngine;
  readonly document: JsonDocument;
  readonly schema: Schema;
  readonly rules: Rules;
  readonly tuning: Tuning;
  readonly folder: LentFolder;
  /** The pieces of another version whose bytes this one has too, by where they start in this one. */
  readonly unchanged: ReadonlyMap<number, Piece>;
  /** All that it has cut the document into so far. */
  readonly pieces: Piece[];
  /** How much it holds in memory of what surveys have found. */
  readonly kept: { hashes: number; firsts: number };
  /** It aborts when the run ends. Each use gets its own, as Node warns of a signal that many listen to. */
  newSignal(): AbortSignal;
  /** For progress: so many bytes more turn out to need reading, or have been read. */
  plan(bytes: number): void;
  advance(bytes: number): void;
}
