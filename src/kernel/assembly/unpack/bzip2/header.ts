// The head of a bzip2 block: which bytes occur in it, its prefix codes, and which code each 50 symbols use.
import { highBitsFrom, highest } from '../bits';
import { buildCode, CODE_BYTES, countOfLength, decodeSlowly, LONGEST_CODE, symbolOfRank } from '../prefix-code';

/** Longer codes are rare, and are looked up slowly. */
const TABLE_BITS = 10;
const CODE = 2 << TABLE_BITS;
const CODER_BYTES = CODE + CODE_BYTES;
const MOST_CODERS = 6;
/** Each is a table, with entries as `decodeSlowly` gives them, and then its code. */
const CODERS = memory.data(MOST_CODERS * CODER_BYTES, 2);
const CHOICES = memory.data(1 << 15);
const CODE_LENGTHS = memory.data(258);

/** In rising order. */
export const USED_BYTES = memory.data(256, 16);
export let usedCount = 0;
export let choiceCount = 0;
/** Where reading stopped. */
export let codesEnd: usize = 0;

function read(count: u32): i32 {
  codesEnd += count;
  return highest(highBitsFrom(codesEnd - count), count);
}

function readUsedBytes(): void {
  usedCount = 0;
  const rows = read(16);
  for (let byte = 0; byte < 256; byte++) {
    if (rows & (0x8000 >> (byte >> 4)) && read(1)) store<u8>(USED_BYTES + usedCount++, byte);
  }
}

/** Each is a run of ones: a position in the list of coders, most recent first. The list is kept a nibble a coder. */
function readChoices(coders: i32): bool {
  choiceCount = read(15);
  for (let at = 0, recent = 0x543210; at < choiceCount; at++) {
    const position = i32(clz(~highBitsFrom(codesEnd)));
    codesEnd += min(position + 1, coders);
    if (position >= coders) return false;
    const coder = (recent >> (4 * position)) & 15;
    const before = (1 << (4 * position)) - 1;
    recent = (recent & (~before << 4)) | ((recent & before) << 4) | coder;
    store<u8>(CHOICES + at, coder);
  }
  return true;
}

/** Each length is given as steps up or down from the last. */
function readCoder(coder: usize, end: usize): bool {
  const symbols = usedCount + 2;
  for (let symbol = 0, length = read(5); symbol < symbols; ) {
    if (length < 1 || length > LONGEST_CODE || codesEnd > end) return false;
    if (read(1)) length += read(1) ? -1 : 1;
    else store<u8>(CODE_LENGTHS + symbol++, length);
  }
  if (!buildCode(coder + CODE, CODE_LENGTHS, symbols)) return false;

  memory.fill(coder, 0, CODE);
  for (let length = 1, rank = 0, slot = coder; length <= TABLE_BITS; length++) {
    for (let left = countOfLength(coder + CODE, length); left > 0; left--) {
      const entry = (symbolOfRank(coder + CODE, rank++) << 5) | length;
      for (const slotsEnd = slot + (CODE >> length); slot < slotsEnd; slot += 2) store<u16>(slot, entry);
    }
  }
  return true;
}

/** False if they are corrupt, or run on past `end`. */
export function readCodes(place: usize, end: usize): bool {
  codesEnd = place;
  readUsedBytes();
  const coders = read(3);
  if (usedCount === 0 || coders < 2 || coders > MOST_CODERS || !readChoices(coders)) return false;
  for (let coder = 0; coder < coders; coder++) if (!readCoder(CODERS + CODER_BYTES * coder, end)) return false;
  return true;
}

// @inline
export function chosenCoder(choice: i32): usize {
  return CODERS + CODER_BYTES * i32(load<u8>(CHOICES + choice));
}

/** As `decodeSlowly`. */
// @inline
export function decodeSymbol(coder: usize, bits: u64): i32 {
  const entry = i32(load<u16>(coder + 2 * u32(bits >> (64 - TABLE_BITS))));
  return entry ? entry : decodeSlowly(coder + CODE, u32(bits >> 32));
}
