// The CRC-32 of gzip, zip and xz. WebAssembly has no carry-less multiplication, so long input is first folded by XOR.
//
// A CRC is the remainder of a division, so adding a multiple of the divisor leaves it as it is. One such multiple is
// y^300 + y^155 + y^117 + y^89 + 1, also where y stands for a whole 16-byte word. Adding it clears a word, and XORs it
// into the words 145, 183, 211 and 300 further on. Done to each word in turn, that leaves only the last 300.

const WORD = 16;
const FOLD_BYTES = 300 * WORD;
export const CAPACITY = 1 << 18;

/** The bytes before it stay zero, and stand for the words before the first. */
export const INPUT = memory.data(FOLD_BYTES + CAPACITY, WORD) + FOLD_BYTES;

/** Table N gives a byte's effect on the checksum once N more bytes have followed it, so eight can be taken at once. */
const TABLES = memory.data(8 * 256 * 4, 4);
for (let byte = 0; byte < 256; byte++) {
  let crc: u32 = byte;
  for (let table = 0; table < 8; table++) {
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    store<u32>(TABLES + 4 * (256 * table + byte), crc);
  }
}

// @inline
function effect(table: usize, byte: u32): u32 {
  return load<u32>(TABLES + 1024 * table + 4 * (byte & 0xff));
}

function divide(from: usize, to: usize, start: u32): u32 {
  let crc = start;
  let at = from;
  for (; at + 8 <= to; at += 8) {
    const low = crc ^ load<u32>(at);
    const high = load<u32>(at, 4);
    crc = effect(3, high) ^ effect(2, high >> 8) ^ effect(1, high >> 16) ^ effect(0, high >> 24);
    crc ^= effect(7, low) ^ effect(6, low >> 8) ^ effect(5, low >> 16) ^ effect(4, low >> 24);
  }
  for (; at < to; at++) crc = (crc >> 8) ^ effect(0, crc ^ load<u8>(at));
  return crc;
}

/** The word at `to`, with what the four words that fold into it bring. `oldest` is 300 words before it. */
// @inline
function folded(to: usize, oldest: usize): v128 {
  const far = v128.xor(v128.load(oldest), v128.load(oldest, 89 * WORD));
  const near = v128.xor(v128.load(oldest, 117 * WORD), v128.load(oldest, 155 * WORD));
  return v128.xor(v128.load(to), v128.xor(far, near));
}

const REMAINDER = memory.data(FOLD_BYTES, WORD);

/** Goes on from `previous` over the first `length` bytes of the input, which it spoils. */
export function crc32(length: usize, previous: u32): u32 {
  const end = INPUT + length;
  if (length < 2 * FOLD_BYTES) return ~divide(INPUT, end, ~previous);

  store<u32>(INPUT, load<u32>(INPUT) ^ ~previous);
  const wordsEnd = end - (length % WORD);
  const lastWords = wordsEnd - FOLD_BYTES;
  for (let at = INPUT; at < lastWords; at += WORD) v128.store(at, folded(at, at - FOLD_BYTES));
  // The last words receive, and pass nothing on.
  for (let at = lastWords; at < wordsEnd; at += WORD) {
    v128.store(REMAINDER + at - lastWords, folded(at, at - FOLD_BYTES));
    v128.store(at, i8x16.splat(0));
  }
  return ~divide(wordsEnd, end, divide(REMAINDER, REMAINDER + FOLD_BYTES, 0));
}
