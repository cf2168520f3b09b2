// RFC 1952. `DecompressionStream` fails at a second member, and Node's zlib takes twice as long as the kernel.
import { crc32 } from '../../../../kernel/crc32.ts';
import { corrupt, cutOff, strayBytes } from '../../shared/decoder-errors.ts';
import { type Decoder, mismatchUnless } from './decoder.ts';
import { littleEndian } from './decoder-kernel.ts';
import { Inflater } from './inflate.ts';

const SIGNATURE = [0x1f, 0x8b];
const DEFLATE = 8;
const FLAGS = { checksum: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };

/** From after the signature. */
async function skipHeader(input: Inflater): Promise<void> {
  let checksum = crc32(Uint8Array.from(SIGNATURE));
  async function take(count: number): Promise<Uint8Array> {
    const bytes = await input.take(count);
    checksum = crc32(bytes, checksum);
    return bytes;
  }
  async function skipText(): Promise<void> {
    for (let length = 0; length === 0; await take(length || input.loadedBytes)) {
      if (!(await input.load(1))) throw cutOff('gzip');
      length = input.peek().indexOf(0) + 1;
    }
  }

  const [method, flags = 0] = await take(8);
  if (method !== DEFLATE || flags & FLAGS.reserved) throw corrupt('gzip');
  if (flags & FLAGS.extra) await take(littleEndian(await take(2)));
  if (flags & FLAGS.name) await skipText();
  if (flags & FLAGS.comment) await skipText();
  if (flags & FLAGS.checksum && (await input.number(2)) !== (checksum & 0xffff)) throw corrupt('gzip');
}

export const gzip: Decoder = async function* (packed, onChecked) {
  const input = new Inflater(packed, 'gzip');
  do {
    if (!(await input.takeSignature(SIGNATURE))) throw strayBytes('gzip');
    await skipHeader(input);
    let checksum = 0;
    let length = 0;
    for await (const bytes of input.stream()) {
      checksum = crc32(bytes, checksum);
      length += bytes.length;
      yield bytes;
    }
    const [givenChecksum, givenLength] = [await input.number(4), await input.number(4)];
    onChecked(mismatchUnless(givenChecksum === checksum && givenLength === length >>> 0, 'gzip'));
  } while (await input.skipZeros());
};
