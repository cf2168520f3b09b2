import type { CallContext } from '../../../../pool/types.ts';
import { ByteWindow } from '../../../source/byte-window.ts';
import type { Source } from '../../../source/source.ts';

const WINDOW_BYTES = 2 ** 23;
/** Windows-1252 spells a UTF-8 character by chance now and then, as in `É”`, but far less often than this. */
const BAD_BYTES_PER_CHARACTER = 8;

/**
 * Whether text with bytes that are not UTF-8 is in a single-byte encoding, rather than UTF-8 with a flaw. It is if
 * those bytes far outnumber the well-formed characters beyond ASCII, wherever in the text they stand.
 */
export async function isLegacyText(
  { source, badBytes, charactersBefore = 0 }: { source: Source; badBytes: number; charactersBefore?: number },
  { signal }: CallContext,
): Promise<boolean> {
  if (charactersBefore * BAD_BYTES_PER_CHARACTER >= badBytes) return false;
  let characters = charactersBefore;
  let missing = 0;
  const end = await new ByteWindow(source, WINDOW_BYTES).search(0, source.size, (part) => {
    signal.throwIfAborted();
    for (let at = 0; at < part.length; at++) {
      const byte = part[at] ?? 0;
      if ((byte & 0xc0) !== 0x80) missing = byte < 0xc2 || byte > 0xf4 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      else if (missing > 0 && --missing === 0 && ++characters * BAD_BYTES_PER_CHARACTER >= badBytes) return at;
    }
    return -1;
  });
  return end === source.size;
}
