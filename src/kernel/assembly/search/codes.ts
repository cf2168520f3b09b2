// Numbers that the search kernel and its caller share. This file is both AssemblyScript and TypeScript.

export const IN_KEYS = 1;
export const IN_VALUES = 2;

/** A step of a trail is five integers: position, key start, key end, value start, value end. No key starts at 0. */
export const STEP_INTS = 5;
