import { MAX_NUMBER_BYTES } from '../../../kernel/assembly/scan/codes.ts';

/** A character that starts before the range may reach into it. */
export const LOOK_BEHIND = 3;
/** An atom or an escape belongs to the range that it starts in, however far it reaches. */
export const LOOK_AHEAD = MAX_NUMBER_BYTES + 16;

/** How many bytes two ranges that adjoin both read. */
export const overlapOf = (cutWindow: number) => LOOK_BEHIND + cutWindow + LOOK_AHEAD;
