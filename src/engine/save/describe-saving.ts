import type { EditedDocument } from '../edit/edited-document.ts';
import { originOf } from './edited-file.ts';

export interface Saving {
  /** Whether what is written can take the place of the file that was opened. If not, it must never be put there. */
  readonly keepsForm: boolean;
  /** What will be different, apart from the edits. */
  readonly note?: string;
  /** A name that fits what is written, made from that of the original. It is another unless the form is kept. */
  nameFor(name: string): string;
}

const PACKED = /(\.(t?gz|zstd?|t?bz2|t?xz|zip|tar))+$/i;
const EXTENSION = /(?<=.)\.[^.]*$/;
const NOT_REPLACED = 'The original is not replaced.';

export function isSavedAsGzip({ original: { format, parts } }: EditedDocument): boolean {
  return !parts && format.containers.length === 1 && format.containers[0] === 'gzip';
}

/** "orders.json.gz" gives "orders-edited.json.gz". */
export function editedName(name: string): string {
  const stem = name.replace(PACKED, '').replace(EXTENSION, '');
  return `${stem}-edited${name.slice(stem.length)}`;
}

function changed(note: string, rename: (name: string) => string): Saving {
  return {
    keepsForm: false,
    note: `${note} ${NOT_REPLACED}`,
    nameFor: (name) => (rename(name) === name ? editedName(name) : rename(name)),
  };
}

/** What `writeEdited` will write. */
export function describeSaving(document: EditedDocument, { asPlainJson = false } = {}): Saving {
  const { original, root } = document;
  const { containers, member, encoding, rewritings = [] } = original.format;
  const extension = root.kind === 'stream' ? '.jsonl' : '.json';
  const unpackedName = (name: string) => {
    const unpacked = ((original.parts ? undefined : member) ?? name)
      .replace(/\/$/, '')
      .replace(/.*\//, '')
      .replace(PACKED, '');
    return EXTENSION.test(unpacked) ? unpacked : unpacked + extension;
  };
  const jsonName = (name: string) => unpackedName(name).replace(EXTENSION, extension);
  const plain = 'plain JSON in UTF-8, without comments, wrappers or damaged text';

  if (original.parts) return changed(`The files are saved as one, which is ${plain}.`, jsonName);
  if (asPlainJson) return changed(`It is saved as ${plain}.`, jsonName);
  const origin = originOf(original);
  if (!origin && (encoding !== 'utf-8' || rewritings.length > 0)) {
    return changed('It is saved as the JSON that is shown, in UTF-8.', jsonName);
  }
  const archive = containers.find((packing) => packing === 'zip' || packing === 'tar');
  if (archive)
    return changed(`Only this file is saved, unpacked, without the rest of the ${archive} archive.`, unpackedName);
  if (containers.length > 0 && !isSavedAsGzip(document)) {
    return changed(
      `It is saved unpacked, as Lode does not write ${containers.toReversed().join(' inside ')}.`,
      unpackedName,
    );
  }
  if (origin?.hasFlaws)
    return changed('The gzip file is damaged, so only the text that came out of it is saved.', editedName);
  return { keepsForm: true, nameFor: (name) => name };
}
