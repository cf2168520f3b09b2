import { Buffer } from './buffer';
import { GROUP_BYTES, GROUPS, HARD_POSITIONS, HARD_RECORDS, OUTPUT, TERM_CELLS, TERMS } from './codes';

const BUFFER_BYTES = 16;
const BUFFER_COUNT = 13;
const TABLE = memory.data(BUFFER_BYTES * BUFFER_COUNT, 16);

// @inline
export function buffer(number: i32): Buffer {
  return changetype<Buffer>(TABLE + BUFFER_BYTES * number);
}

export function forgetBuffers(): void {
  for (let number = 0; number < BUFFER_COUNT; number++) buffer(number).forget();
}

export const output = changetype<Buffer>(TABLE + BUFFER_BYTES * OUTPUT);
/** A line with each record that the kernel could not finish. */
export const hardRecords = changetype<Buffer>(TABLE + BUFFER_BYTES * HARD_RECORDS);
export const groups = changetype<Buffer>(TABLE + BUFFER_BYTES * GROUPS);
/** The keys and values that groups refer to. */
export const groupBytes = changetype<Buffer>(TABLE + BUFFER_BYTES * GROUP_BYTES);
/** The numbers to sum, and the cell that each is for. Sums of doubles depend on their order, so the host adds them. */
export const terms = changetype<Buffer>(TABLE + BUFFER_BYTES * TERMS);
export const termCells = changetype<Buffer>(TABLE + BUFFER_BYTES * TERM_CELLS);

/** The values made while working on one record. */
export const arena = changetype<Buffer>(TABLE + BUFFER_BYTES * 6);
/** Lists of values, each dropped by whoever pushed it. */
export const stack = changetype<Buffer>(TABLE + BUFFER_BYTES * 7);
/** The key being put together for a sort or a group. */
export const key = changetype<Buffer>(TABLE + BUFFER_BYTES * 8);
/** The keys of two values being compared. */
export const comparison = changetype<Buffer>(TABLE + BUFFER_BYTES * 9);
/** The position in the batch of each hard record. */
export const hardPositions = changetype<Buffer>(TABLE + BUFFER_BYTES * HARD_POSITIONS);
export const entries = changetype<Buffer>(TABLE + BUFFER_BYTES * 11);
/** What steps have given for an array or a `select`. It outlives the lists that they go through on the stack. */
export const collected = changetype<Buffer>(TABLE + BUFFER_BYTES * 12);
