// Tells a file by its first bytes. Each pattern is matched against them as one character a byte.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: signatures are made of them
import type { Packing } from '../../../document/findings.ts';

const PACKINGS: [Packing, RegExp][] = [
  ['gzip', /^\x1f\x8b/],
  // The second form is a frame to be skipped, with which pzstd starts.
  ['zstd', /^(\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/],
  ['zip', /^PK(\x03\x04|\x05\x06|\x07\x08)/],
  ['bzip2', /^BZh[1-9](1AY|\x17rE)/],
  ['xz', /^\xfd7zXZ/],
  ['tar', /^.{257}ustar( {2})?\0/s],
  // The oldest tar has no signature: just a name that is padded with zeros, and six numbers in octal.
  ['tar', /^[^\0].{98}\0[ 0-7]{7}[ 0-7\0]{41}[ 0-7]{6}/s],
];

const UNPACK = ' Lode reads gzip, zstd, bzip2, xz, zip and tar; unpack this first.';
const BINARY_FORMATS: [string, RegExp, advice?: string][] = [
  ['a PDF document', /^%PDF-/],
  ['a PNG image', /^\x89PNG/],
  ['a JPEG image', /^\xff\xd8\xff/],
  ['a GIF image', /^GIF8[79]a/],
  ['a Parquet file', /^PAR1/],
  ['an Avro file', /^Obj\x01/],
  ['an SQLite database', /^SQLite format 3\0/],
  ['a Python pickle', /^\x80[\x02-\x05][\x95(\]}c]/],
  ['a binary property list', /^bplist0/],
  ['an old Office document', /^\xd0\xcf\x11\xe0/],
  ['a 7-Zip archive', /^7z\xbc\xaf/, UNPACK],
  ['a RAR archive', /^Rar!\x1a/, UNPACK],
  ['LZMA data', /^\x5d\0\0/, UNPACK],
  ['data packed by compress', /^\x1f\x9d/, UNPACK],
  ['LZ4 data', /^(\x04\x22\x4d\x18|mozLz4)/, UNPACK],
  ['text in UTF-32', /^(\xff\xfe\0\0|\0\0\xfe\xff|[[{]\0\0\0.\0\0\0|\0\0\0[[{]\0\0\0)/s, ' Save it as UTF-8.'],
];

const SIGNATURE_BYTES = 512;
const CONTROL = /[\0-\x08\x0e-\x1a\x1c\x1d\x1f]/;

const spell = (head: Uint8Array) => String.fromCharCode(...head.subarray(0, SIGNATURE_BYTES));

export function packingOf(head: Uint8Array): Packing | undefined {
  const start = spell(head);
  return PACKINGS.find(([, signature]) => signature.test(start))?.[0];
}

/** A refusal that names the format. */
export function nameBinaryFormat(head: Uint8Array): string | undefined {
  const start = spell(head);
  const [name, , advice = ''] = BINARY_FORMATS.find(([, signature]) => signature.test(start)) ?? [];
  return name && `This is ${name}, not JSON that Lode can read.${advice}`;
}

export function isBinary(text: string): boolean {
  return CONTROL.test(text.slice(0, SIGNATURE_BYTES));
}

/** By its byte-order mark or, as JSON starts in ASCII, by the zero beside its first character. */
export function utf16Order(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const start = spell(head);
  const order = /^(\xff\xfe|[\t-~]\0)/.test(start) ? 'utf-16le' : /^(\xfe\xff|\0[\t-~])/.test(start) && 'utf-16be';
  if (!order) return undefined;
  const text = new TextDecoder(order).decode(head.subarray(0, SIGNATURE_BYTES));
  // Zeros further on are damage, as a crash leaves in a log.
  return /^\s*(\{\s*["}]|\[[\t-~])/.test(text) || !isBinary(text) ? order : undefined;
}
