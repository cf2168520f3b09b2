// Numbers that the profile kernel and its caller share. This file is both AssemblyScript and TypeScript.

export const KIND_COUNT = 7;
/** In place of a key's length, for the field that is every item of an array. */
export const NO_KEY = -1;
/** The one byte in the key of the field that is every member of a map: an asterisk. */
export const ANY_KEY_BYTE = 0x2a;
/** A text longer than this is kept with just one byte more, which shows that it was cut. */
export const TEXT_BYTES = 256;
/** A sketch of distinct values has 2 to this power registers, for a standard error of 1.6%. */
export const REGISTER_BITS = 12;
