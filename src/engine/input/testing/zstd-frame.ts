/** A zstd frame of one block, stored as it is (RFC 8878, section 3.1.1). Node 20 has no zstd. */
export function zstdFrame(text) {
  const content = Buffer.from(text);
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, 0, 0, 0]);
  header.writeUIntLE((content.length << 3) | 1, 6, 3);
  return Buffer.concat([header, content]);
}
