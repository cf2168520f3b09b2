// An entry describes one value. Its fields are given in words of 32 bits.
export const ENTRY_WORDS = 12;
/** 64 bits that are the same for values that mean the same. */
export const HASH = 0;
/** 64 bits, of a member's name or a record's key. Zero if there is none. */
export const KEY = 2;
/** 16 slots of 4 bits, most of which are the same in containers that are alike. Zero for a scalar. */
export const SKETCH = 4;
/** A double. A member starts at its name. */
export const START = 6;
/** Zero for a member that a later one of the same name overrides. */
export const SIZE = 8;
/** The size of a container that has to be looked into, whatever its hash. */
export const UNREAD = 0x7fffffff;
/** The size of one that was hashed in stretches. */
export const LARGE = UNREAD - 1;
export const INDEX = 9;
/** From the start to the value. */
export const NAME_BYTES = 10;
/** How many words lie between this entry and its next sibling's, its own included. */
export const EXTENT = 11;

// A rule says what applies at one path: its flags, the rule for any other child, and a count of the edges that follow.
export const RULE_WORDS = 4;
/** An edge has 64 bits, of a name's hash or an index, and then that child's rule. */
export const EDGE_WORDS = 4;
export const IS_IGNORED = 1;
/** A value with this flag gets the size `UNREAD`. */
export const IS_VISITED = 2;
/** Above this bit stands which part of the key the value is, from 1. */
export const KEY_PART_SHIFT = 2;
export const MOST_KEY_PARTS = 16;
