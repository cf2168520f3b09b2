import type { CallContext } from '../../../../pool/types.ts';
import type { Source } from '../../../source/source.ts';
import type { Flaw } from '../../shared/container-flaws.ts';
import { checkUnpackedSize } from '../../shared/size-checks.ts';
import type { Coding } from '../../shared/wrapping.ts';
import { packedSpan } from '../archive/zip-directory.ts';
import { DECODERS } from '../decoders/by-compression.ts';
import type { Decoder } from '../decoders/decoder.ts';
import { PackedReader } from '../decoders/packed-reader.ts';
import { textIn } from '../decoders/text.ts';
import { zipEntry } from '../decoders/zip-entry.ts';
import { PartWriter } from './part-writer.ts';

export interface UnpackRequest {
  readonly source: Source;
  readonly folder: string;
  readonly writeBytes: number;
}

export interface UnpackProgress {
  /** How far into the source it has read. */
  readonly offset: number;
  /** The next part of the text. */
  readonly part?: Source;
}

async function decoderOf(coding: Coding): Promise<Decoder> {
  if ('encoding' in coding) return textIn(coding.encoding);
  return coding.packing === 'zip' ? zipEntry(coding.entry) : DECODERS[coding.packing]();
}

/** Decompresses or decodes a source into temporary files, and reports each as it is completed. */
export async function unpack(
  { source, coding, ...settings }: UnpackRequest & { readonly coding: Coding },
  { signal, progress }: CallContext<UnpackProgress>,
): Promise<Flaw[]> {
  const entry = 'entry' in coding ? coding.entry : undefined;
  if (entry) checkUnpackedSize(entry.size, entry.packedSize);
  const decode = await decoderOf(coding);
  const packed = new PackedReader(source, entry && (await packedSpan(source, entry)));
  const onWritten = (part?: Source) => progress({ offset: packed.offset, part });
  const writer = new PartWriter({ ...settings, packedBytes: packed.left }, { signal, onWritten });
  const onChecked = (mismatch?: string) => writer.flawList.addCheck(writer.total, mismatch);
  await writer.writeAll(decode(packed, onChecked)).finally(() => packed.close());
  return writer.flawList.flaws;
}
