// What a step of a decoder can come to.
export const STEP_DONE = 0;
/** It has filled its share of the window, and there is more to come. */
export const STEP_PAUSED = 1;
export const STEP_NEEDS_INPUT = 2;
export const STEP_CORRUPT = 3;
export const STEP_OUT_OF_MEMORY = 4;

/** Holds the largest piece that any decoder needs whole: a bzip2 block of 900,000 codes of 20 bits. */
export const INPUT_BYTES = 3 << 20;

/** The most that a zstd block holds, packed or not. */
export const ZSTD_BLOCK_BYTES = 1 << 17;
