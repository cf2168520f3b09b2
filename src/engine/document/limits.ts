import { MAX_DEPTH, MAX_NUMBER_BYTES } from '../../kernel/assembly/scan/codes.ts';

/** Every limit on input. The kernel needs the first two as it compiles, so their numbers stand with its codes. */
export const LIMITS = {
  /** Containers inside one another. */
  depth: MAX_DEPTH,
  /** Characters in one number. */
  numberBytes: MAX_NUMBER_BYTES,
  /** One value that is copied, or that a query needs whole. */
  valueBytes: 256 * 2 ** 20,
  /** Distinct fields, nested ones included, that a table has columns for. */
  columns: 10_000,
  /** Memory for one array or object that a jq program builds in a worker, such as the state of a `reduce`. */
  builtValueBytes: 2 ** 30,
  /** Distinct fields in one profile. Past this it keeps the most frequent. */
  profileFields: 1000,
  /** New text in one edit, and the text of one patch. */
  editBytes: 64 * 2 ** 20,
  patchOperations: 1_000_000,
  /** Places in one document that have unsaved edits. Records that are deleted side by side are one place. */
  editedPlaces: 2_000_000,
  /** One file of a JSON Schema. */
  schemaBytes: 16 * 2 ** 20,
  /** Subschemas in all of its files. */
  subschemas: 200_000,
  /** Those that apply one another to the same value, by `$ref`, `allOf` and the like. */
  schemaChain: 500,
  /** Records of two documents that have one key between them, or are the same and have none. */
  recordsOfOneKey: 8_000_000,
  /** Children of one array or object that is compared. */
  comparedChildren: 2 ** 32 - 1,
  /** Problems that are listed. All are counted. */
  problems: 1000,
  /** Archives and compressed files inside one another. */
  containers: 4,
  /** Files in one archive. */
  archiveFiles: 1_000_000,
  /** A zip archive's list of them, which is read whole. */
  zipDirectoryBytes: 256 * 2 ** 20,
  /** A long name or a pax header in a tar archive. */
  tarHeaderBytes: 2 ** 20,
  /** How far back zstd or xz data may refer. This is what `zstd --long=31` asks for. */
  windowBytes: 2 ** 31,
  /** What one compressed file unpacks to. */
  unpackedBytes: 256 * 2 ** 30,
  /** Past `unpackedBytesAtAnyRatio`, how many times its own size a file may unpack to. Real logs reach about 50. */
  unpackedRatio: 250,
  unpackedBytesAtAnyRatio: 2 ** 30,
} as const;

/** A size, as a refusal gives it. */
export const mebibytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20).toLocaleString('en')} MiB`;

/** Across a worker, recognise it by its name. */
export class LimitError extends Error {
  override readonly name = 'LimitError';
}
