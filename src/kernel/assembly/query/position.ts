let firstPosition: f64 = 0;
/** The record in hand, numbered within its batch. */
export let current: u32 = 0;

export function setFirstPosition(first: f64): void {
  firstPosition = first;
}

// @inline
export function moveTo(record: u32): void {
  current = record;
}

/** The position of the record in hand among all records. */
// @inline
export function position(): f64 {
  return firstPosition + f64(current);
}
