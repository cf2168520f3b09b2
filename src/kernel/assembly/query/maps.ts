// The places in a record whose objects are maps: their keys are data, and name no fields.
// A place is a hash of the steps that lead to it, so that a map can be named before any record has been read.
import { allocate } from './buffer';
import { endOf, span, startOf, Value } from './value';

export const RECORD_PLACE: u64 = 0xcbf29ce484222325;
const FNV_PRIME: u64 = 0x100000001b3;
/** Larger than any byte, so that no key is taken for two, or for an item. */
const END_OF_KEY: u64 = 256;

let places: usize = 0;
let placesEnd: usize = 0;
let reached = RECORD_PLACE;

/** The key is decoded, and without quotes. */
export function placeOfKey(parent: u64, key: Value): u64 {
  for (let at = startOf(key); at < endOf(key); at++) parent = (parent ^ load<u8>(at)) * FNV_PRIME;
  return (parent ^ END_OF_KEY) * FNV_PRIME;
}

export function placeOfItem(parent: u64, index: u32): u64 {
  return (parent ^ (END_OF_KEY + 1 + index)) * FNV_PRIME;
}

export function isMapAt(place: u64): bool {
  for (let at = places; at < placesEnd; at += 8) if (load<u64>(at) === place) return true;
  return false;
}

/** Forgets all maps, and makes room for so many. The host then takes the steps to each, and marks it. */
export function beginMaps(count: u32): void {
  places = placesEnd = allocate(8 * count);
}

export function stepToKey(start: usize, end: usize): void {
  reached = placeOfKey(reached, span(start, end));
}

export function stepToItem(index: u32): void {
  reached = placeOfItem(reached, index);
}

export function markMap(): void {
  store<u64>(placesEnd, reached);
  placesEnd += 8;
  reached = RECORD_PLACE;
}
