// Describes the values in valid JSON by what they mean, as the entries of fingerprint/codes.ts. It spoils the text.
import {
  EDGE_WORDS,
  ENTRY_WORDS,
  EXTENT,
  HASH,
  INDEX,
  IS_IGNORED,
  IS_VISITED,
  KEY,
  KEY_PART_SHIFT,
  MOST_KEY_PARTS,
  NAME_BYTES,
  RULE_WORDS,
  SIZE,
  SKETCH,
  START,
  UNREAD,
} from './fingerprint/codes';
import { hash, hashAtom, hashBytes, hashString, mix, ODD, seed, setHashes, weak } from './fingerprint/hash-scalars';
import { reach, shareOf, sumOfOverridden } from './fingerprint/overridden';
import { isClosing, skipColon, skipComma } from './query/skip';
import { CASE_BIT, OPEN_BRACE, OPEN_BRACKET, QUOTE } from './scan/bytes';

export { setSeed } from './fingerprint/hash-scalars';
export { shareOf } from './fingerprint/overridden';

const ENTRY_BYTES = 4 * ENTRY_WORDS;
const LETTER_N = 0x6e;

export const FREE_MEMORY = __heap_base;
/** For each part of the last record's key: its hash, and two words for where its text starts and ends. */
export const KEY_PARTS = memory.data(16 * MOST_KEY_PARTS, 16);

/**
 * Three numbers of 64 bits, for a container that is read in stretches: two sums, and a sketch to combine by XOR.
 * `describe` leaves its stretch's share here. Before that, they hold the totals of a container that is left out.
 */
export const TOTALS = memory.data(24, 8);

/** Of the container that was read last. */
let sketch: u64 = 0;
/** Where the closing bracket is of an empty container that stands for the one left out. */
let standIn: usize = 0;
let top: usize = 0;
let room: usize = 0;
let text: usize = 0;
/** Added to an address, it gives an offset in the source. */
let shift: f64 = 0;
let isDeep = false;
let keyPartCount: u32 = 0;
let sampleEvery: u32 = 1;

export function hashName(at: usize, end: usize): u64 {
  hashBytes(at, end, 0);
  return hash;
}

// @inline
function ruleFor(rule: usize, step: u64): usize {
  let edge = rule + 4 * RULE_WORDS;
  for (const end = edge + 4 * EDGE_WORDS * load<u32>(rule, 8); edge < end; edge += 4 * EDGE_WORDS) {
    if (load<u64>(edge) === step) return load<usize>(edge, 8);
  }
  return load<usize>(rule, 4);
}

/** From 1 to 15. */
// @inline
function slotOf(unseeded: u64): u64 {
  return (((unseeded >> 32) * 15) >> 32) + 1;
}

function noteKeyPart(part: u32, start: usize, end: usize): void {
  const slot = KEY_PARTS + 16 * (part - 1);
  store<u64>(slot, load<u8>(start) === LETTER_N ? 0 : shareOf(part, hash));
  store<u32>(slot, start - text, 8);
  store<u32>(slot, end - text, 12);
}

function forgetKey(): void {
  for (let part: u32 = 0; part < keyPartCount; part++) v128.store(KEY_PARTS + 16 * part, i32x4.splat(0));
}

function recordKey(): u64 {
  let key: u64 = 0;
  for (let part: u32 = 0; part < keyPartCount; part++) key += load<u64>(KEY_PARTS + 16 * part);
  return key;
}

/** Reads up to the closing bracket, and gives its address. */
function readChildren(at: usize, isObject: bool, rule: usize, index: u32, isOutermost: bool): usize {
  const first = top;
  const firstIndex = index;
  let sum: u64 = 0;
  let weakSum: u64 = 0;
  let sketches: u64 = 0;
  let names: u64 = 0;
  if (at === standIn && !isOutermost) {
    sum = load<u64>(TOTALS);
    weakSum = load<u64>(TOTALS, 8);
    sketches = load<u64>(TOTALS, 16);
  }

  for (at = skipComma(at); !isClosing(at); at = skipComma(at), index++) {
    const start = at;
    let step = u64(index);
    let weakStep = step << 60;
    if (isObject) {
      at = skipColon(hashString(at));
      step = hash;
      weakStep = weak;
    }
    const valueStart = at;
    const ownRule = rule ? ruleFor(rule, step) : 0;
    const flags = ownRule ? load<u32>(ownRule) : 0;
    const entry = top;
    top += ENTRY_BYTES;
    if (top > room) {
      reach(top);
      room = usize(memory.size()) << 16;
    }
    if (isOutermost) forgetKey();

    const opening = load<u8>(at);
    const isContainer = (opening | CASE_BIT) === OPEN_BRACE;
    if (isContainer) at = readChildren(at + 1, opening === OPEN_BRACE, ownRule, 0, false) + 1;
    else at = opening === QUOTE ? hashString(at) : hashAtom(at);
    if (flags >> KEY_PART_SHIFT) noteKeyPart(flags >> KEY_PART_SHIFT, valueStart, at);
    if (flags & IS_IGNORED) {
      top = entry;
      continue;
    }

    sum += shareOf(step + u64(!isObject), hash);
    weakSum += (weak ^ (weak >> 32)) * (weakStep | 1);
    // A list in a record takes one slot, since an item that is inserted would else change them all.
    const isSpread = isContainer && !(isObject && opening === OPEN_BRACKET);
    sketches ^= rotl(isSpread ? sketch : slotOf(weak), 4 * (weakStep >> 60));
    const isListed = isOutermost ? sampleEvery === 1 || u32(weak >> 32) % sampleEvery === 0 : isDeep || isObject;
    if (!isListed) {
      top = entry;
      continue;
    }
    if (!isDeep) top = entry + ENTRY_BYTES;
    names += step;
    store<u64>(entry, hash, 4 * HASH);
    store<u64>(entry, isObject ? step : isOutermost ? recordKey() : 0, 4 * KEY);
    store<u64>(entry, isContainer ? sketch : 0, 4 * SKETCH);
    store<f64>(entry, f64(start) + shift, 4 * START);
    store<u32>(entry, isOutermost && (flags & IS_VISITED) !== 0 ? UNREAD : i32(at - start), 4 * SIZE);
    store<u32>(entry, index, 4 * INDEX);
    store<u32>(entry, valueStart - start, 4 * NAME_BYTES);
    store<u32>(entry, (top - entry) >> 2, 4 * EXTENT);
  }

  if (isObject) sum -= sumOfOverridden(first, top, index - firstIndex, names);
  if (isOutermost) {
    store<u64>(TOTALS, sum);
    store<u64>(TOTALS, weakSum, 8);
    store<u64>(TOTALS, sketches, 16);
  }
  setHashes(mix(sum + seed + u64(isObject)), (weakSum + 1 + u64(isObject)) * ODD);
  sketch = sketches;
  return at;
}

/** `deep` keeps an entry for every value, each after its container's. `every` keeps one child in so many. */
export function configure(deep: bool, keyParts: u32, every: u32, standInAt: usize): void {
  standIn = standInAt;
  isDeep = deep;
  keyPartCount = keyParts;
  sampleEvery = every;
}

/** Writes entries for the children from `start` to a closing bracket, and gives where those end. */
export function describe(start: usize, offset: f64, isObject: bool, rule: usize, index: u32, output: usize): usize {
  text = start;
  shift = offset - f64(start);
  top = output;
  readChildren(start, isObject, rule, index, true);
  return top;
}
