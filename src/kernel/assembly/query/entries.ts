// Turns the key in hand and a payload into an entry to sort.
import { entries, key } from './buffers';
import { ENTRY_HEADER_BYTES, LATEST_FIRST, PAYLOAD_POSITION, PAYLOAD_VALUE } from './codes';
import { END, invertFrom, writeSerial } from './order-key';
import { position } from './position';
import { Value } from './value';
import { writeJson } from './write-json';

let partOffset: usize = 0;

// @inline
export function clearKey(): void {
  key.clear();
  partOffset = 0;
}

// @inline
export function endKeyPart(isDescending: bool): void {
  key.push<u8>(END);
  if (isDescending) invertFrom(key, partOffset);
  partOffset = key.length;
}

export function addEntry(value: Value, form: i32): void {
  writeSerial(key, (form & LATEST_FIRST) !== 0);
  const offset = entries.length;
  entries.extend(ENTRY_HEADER_BYTES);
  entries.append(key.start, key.end);
  const payloadOffset = entries.length;
  if (form & PAYLOAD_VALUE) writeJson(entries, value);
  if (form & PAYLOAD_POSITION) entries.push<f64>(position());
  store<u32>(entries.start + offset, key.length);
  store<u32>(entries.start + offset, entries.length - payloadOffset, 4);
  clearKey();
}
