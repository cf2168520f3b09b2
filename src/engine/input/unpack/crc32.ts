/** Table N gives a byte's effect on the checksum once N more bytes have followed it, so eight can be taken at once. */
const TABLES = new Int32Array(8 * 256);
for (let byte = 0; byte < 256; byte++) {
  let crc = byte;
  for (let table = 0; table < 8; table++) {
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    TABLES[256 * table + byte] = crc;
  }
}

const effect = (table: number, byte: number) => TABLES[256 * table + (byte & 0xff)] ?? 0;

/** The CRC-32 of gzip and zip, which fflate does not check. Pass the last result to go on from it. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~previous;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc = effect(7, low) ^ effect(6, low >>> 8) ^ effect(5, low >>> 16) ^ effect(4, low >>> 24);
    crc ^= effect(3, high) ^ effect(2, high >>> 8) ^ effect(1, high >>> 16) ^ effect(0, high >>> 24);
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ effect(0, crc ^ view.getUint8(at));
  return ~crc >>> 0;
}
