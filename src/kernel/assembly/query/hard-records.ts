// The lines for real jq, one for each record that the kernel could not finish:
//   {"record":R}   the whole program is to run on R
//   [A,B]          the kernel ran the first steps, and the rest are to run on A and on B
import { COMMA, OPEN_BRACKET } from '../scan/bytes';
import { hardPositions, hardRecords } from './buffers';
import { Value } from './value';
import { writeAscii, writeCompact } from './write-json';

/** The length of `hardRecords` before the record in hand. */
let settled: usize = 0;

export function resetHardRecords(): void {
  settled = 0;
}

export function handOff(value: Value): void {
  hardRecords.push<u8>(u8(hardRecords.length === settled ? OPEN_BRACKET : COMMA));
  writeCompact(hardRecords, value);
}

// @inline
export function hasHandedOff(): bool {
  return hardRecords.length > settled;
}

export function noteHardRecord(position: u32, record: Value, isWhole: bool): void {
  if (isWhole) {
    hardRecords.truncate(settled);
    writeAscii(hardRecords, '{"record":');
    writeCompact(hardRecords, record);
  }
  writeAscii(hardRecords, isWhole ? '}\n' : ']\n');
  hardPositions.push<u32>(position);
  settled = hardRecords.length;
}
