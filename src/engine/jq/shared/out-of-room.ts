/** Whether JavaScript has run out of stack, or of room for a string or an array. Firefox has its own error for some. */
export function isOutOfRoom(error: unknown): error is Error {
  return error instanceof RangeError || (error instanceof Error && error.name === 'InternalError');
}
