import type { Place } from '../document/findings.ts';
import type { Source } from '../source/source.ts';
import type { RewrittenText } from './origin.ts';

/** The texts that a document's bytes were written in. */
export type Provenance = OneText | ManyFiles;

interface OneText {
  readonly text: Source;
  readonly rewritten: readonly RewrittenText[];
  /** Places in it that are known already. */
  readonly landmarks: readonly Place[];
}

export interface ManyFiles {
  /** Where each file's values start in the document. */
  readonly starts: number[];
  /** `shift` is what turns an offset in the file's own document into one in this. */
  readonly files: { readonly name: string; readonly shift: number; readonly of: Provenance }[];
}

interface Opened {
  readonly source: Source;
  readonly written: Source;
  readonly index: { readonly landmarks: readonly Place[] };
  readonly origin?: { readonly rewritten: readonly RewrittenText[] };
  readonly files?: ManyFiles;
}

export function provenanceOf({ source, written, index, origin, files }: Opened): Provenance {
  if (files) return files;
  const rewritten = origin?.rewritten ?? [];
  const text = rewritten[0]?.written ?? written;
  return { text, rewritten, landmarks: text === source ? index.landmarks : [] };
}
