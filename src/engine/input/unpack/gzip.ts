import { Gunzip } from 'fflate';
import { crc32 } from './crc32.ts';
import { Breakage, type Decoder, type Emit } from './decoder.ts';

/** A member ends with its checksum and its length, four bytes each. */
const TRAILER_BYTES = 8;
/** More than any header, which stands between a trailer and the news that its member has ended. */
const KEPT_BYTES = 2 ** 17;
const NO_HEADER = 6;

const MISMATCH = 'The gzip data is cut off or corrupt: it does not end with its checksum.';
const STRAY_BYTES = 'Bytes that are not gzip follow the gzip data.';

/** Reads every member, where `DecompressionStream` stops after the first, and holds each to its checksum. */
export function gzipDecoder(emit: Emit): Decoder {
  let checksum = 0;
  let length = 0;
  let pushed = 0;
  let recent = new Uint8Array();
  let isInPadding = false;

  function endsMember(end: number): boolean {
    if (end < TRAILER_BYTES) return false;
    const trailer = new DataView(recent.buffer, end - TRAILER_BYTES);
    return trailer.getUint32(0, true) === checksum && trailer.getUint32(4, true) === length >>> 0;
  }

  /** Tapes and some servers pad the last member with zeros, which its trailer may end in too. */
  function endsLastMember(): boolean {
    for (let end = recent.length; end >= TRAILER_BYTES; end--) {
      if (endsMember(end)) return true;
      if (recent[end - 1] !== 0) break;
    }
    return false;
  }

  const gunzip = new Gunzip((bytes) => {
    checksum = crc32(bytes, checksum);
    length += bytes.length;
    emit(bytes);
  });
  gunzip.onmember = (offset) => {
    if (!endsMember(recent.length - (pushed - offset))) throw new Breakage(MISMATCH);
    checksum = length = 0;
  };

  return {
    push(bytes) {
      if (isInPadding) {
        if (bytes.some(Boolean)) throw new Breakage(STRAY_BYTES);
        return;
      }
      const kept = recent.subarray(-KEPT_BYTES);
      recent = new Uint8Array(kept.length + bytes.length);
      recent.set(kept);
      recent.set(bytes, kept.length);
      pushed += bytes.length;
      try {
        gunzip.push(bytes);
      } catch (error) {
        if ((error as { code?: number }).code !== NO_HEADER) throw error;
        isInPadding = endsLastMember();
        if (!isInPadding) throw new Breakage(STRAY_BYTES);
      }
    },
    end() {
      if (!endsLastMember()) throw new Breakage(MISMATCH);
    },
  };
}
