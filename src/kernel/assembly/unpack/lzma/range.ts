// LZMA's range decoder. Each bit is read against its odds of being 0, out of 2,048, which then move towards what it was.

export const EVEN_ODDS = 1024;

export let inputAt: usize = 0;
let range: u32 = 0;
let code: u32 = 0;

/** False if the first byte is not the zero that it must be. */
export function beginRange(from: usize): bool {
  range = u32.MAX_VALUE;
  code = bswap<u32>(load<u32>(from + 1));
  inputAt = from + 5;
  return load<u8>(from) === 0;
}

// @inline
function widen(): void {
  if (range >= 1 << 24) return;
  range <<= 8;
  code = (code << 8) | load<u8>(inputAt++);
}

export function endsRangeAt(end: usize): bool {
  widen();
  return code === 0 && inputAt === end;
}

// @inline
export function readBit(oddsAt: usize): u32 {
  widen();
  const odds = u32(load<u16>(oddsAt));
  const bound = (range >> 11) * odds;
  if (code < bound) {
    range = bound;
    store<u16>(oddsAt, odds + ((2048 - odds) >> 5));
    return 0;
  }
  range -= bound;
  code -= bound;
  store<u16>(oddsAt, odds - (odds >> 5));
  return 1;
}

/** The same without a branch, for bits that nothing but a number depends on, and that no processor could predict. */
// @inline
export function readDigit(oddsAt: usize): u32 {
  widen();
  const odds = u32(load<u16>(oddsAt));
  const bound = (range >> 11) * odds;
  const isOne = code >= bound;
  range = select<u32>(range - bound, bound, isOne);
  code -= select<u32>(bound, 0, isOne);
  store<u16>(oddsAt, select<u32>(odds - (odds >> 5), odds + ((2048 - odds) >> 5), isOne));
  return u32(isOne);
}

/** A number from its highest bit down. The bits so far, after a leading 1, choose the odds of the next. */
// @inline
export function readTree(tree: usize, bits: u32): u32 {
  let node: u32 = 1;
  while (node < 1 << bits) node = 2 * node + readDigit(tree + 2 * node);
  return node - (1 << bits);
}

/** The same from its lowest bit up. */
// @inline
export function readReverseTree(tree: usize, bits: u32): u32 {
  let value: u32 = 0;
  for (let bit: u32 = 0, node: u32 = 1; bit < bits; bit++) {
    const digit = readDigit(tree + 2 * node);
    node = 2 * node + digit;
    value |= digit << bit;
  }
  return value;
}

/** Bits whose odds are even. */
// @inline
export function readPlainBits(bits: u32): u32 {
  let value: u32 = 0;
  for (let left = bits; left > 0; left--) {
    widen();
    range >>= 1;
    const isOne = code >= range;
    code -= select<u32>(range, 0, isOne);
    value = 2 * value + u32(isOne);
  }
  return value;
}
