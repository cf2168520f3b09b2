import { OUTPUT } from '../layout';

/** The most bytes in a block, before its runs are written out. */
export const BLOCK_BYTES: usize = 900_000;
const ROOM: usize = 1 << 20;

/** First the last column of the block's sorted rotations, and then the block itself. */
export const BLOCK: usize = OUTPUT;
export const FORWARD_LINKS: usize = BLOCK + ROOM;
export const BACKWARD_LINKS: usize = FORWARD_LINKS + 4 * ROOM;
export const TEXT: usize = BACKWARD_LINKS + 4 * ROOM;
