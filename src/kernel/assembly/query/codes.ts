// The query kernel's instructions. This file is both AssemblyScript and TypeScript.
// An instruction is four integers: its code, then the operands a, b and c. Most operands are addresses of others.

// Expressions give one value or none.
export const IDENTITY = 0;
/** The JSON text from a to b. */
export const CONSTANT = 1;
/** What the picker found for the field a. */
export const PICKED = 2;
/** The member whose key is the text from a to b. */
export const MEMBER = 3;
export const ITEM = 4;
export const SLICE = 5;
/** The path a; where that fails, b. */
export const RESCUE = 6;
export const PIPE = 7;
export const SELECT = 8;
export const NOTHING = 9;
/** Whether the order of a and b is among those in c. */
export const COMPARE = 10;
export const AND = 11;
export const OR = 12;
export const ALTERNATIVE = 13;
export const IF = 14;
/** An array of what the step a pushes. */
export const COLLECT = 15;
/** An object of the keys and values that b expressions give, whose addresses are listed at a. */
export const BUILD_OBJECT = 16;
/** The function a of the input. */
export const UNARY = 17;
/** The function c of a and b. */
export const BINARY = 18;
/** Whether the input matches the host's pattern number a. */
export const TEST = 19;
/** Whether the bit for the input's kind is set in a. */
export const IS_KIND = 20;
/** The same null as a missing field gives. */
export const MISSING = 21;

export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;

// Functions of one value.
export const NOT = 0;
export const TYPE = 1;
export const LENGTH = 2;
export const NEGATE = 3;
export const FLOOR = 4;
export const TO_STRING = 5;
export const DOWNCASE = 6;
export const ADD_ITEMS = 7;
export const ANY = 8;
export const ALL = 9;
export const MIN_ITEM = 10;
export const MAX_ITEM = 11;
export const INSTANT = 12;

// Functions of two.
export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
export const MODULO = 4;
export const HAS = 5;
export const CONTAINS = 6;
export const STARTS_WITH = 7;
export const ENDS_WITH = 8;
export const MENTIONS = 9;

// Functions of a value and a separator. They run as those of two do.
export const SPLIT = 32;
export const JOIN = 33;
export const AS_CSV = 34;
export const AS_TSV = 35;

// Steps hand any number of values to the step b.
/** The value of the expression a. */
export const THEN = 0;
/** The input's children. If a is set, a scalar has none rather than being an error. */
export const ITERATE = 1;
/** The input, after running the step a on it. */
export const ALSO = 2;
/** The input, once for each true value that the step a pushes. */
export const WHERE = 3;

// Effects are the steps at which values end up. Then the step b, if any, gets the same input.
export const PUSH = 4;
/** Leaves the record to the evaluator. */
export const GIVE_UP = 5;
export const WRITE_LINE = 6;
/** Writes a line, which is empty for a missing field. A value of more than a bytes is cut, and a tab added. */
export const WRITE_CELL = 7;
/** Adds a value to the key in hand. */
export const KEY_VALUE = 8;
/** Ends one part of the key, which sorts backwards if a is set. */
export const KEY_END = 9;
/** Makes an entry to sort, of the key and the payload named by a. */
export const ENTRY = 10;
/** Turns to the key's group. The effects below work on its cell number a. */
export const GROUP = 11;
export const COUNT = 12;
export const SUM = 13;
export const FIRST = 14;
export const LAST = 15;
export const MIN = 16;
export const MAX = 17;
/** Keeps the input if the key in hand is the least so far. */
export const MIN_BY = 18;
export const MAX_BY = 19;
/** Writes the record's position as an f64. */
export const WRITE_POSITION = 20;
/** Writes a 64-bit hash of the key in hand. */
export const WRITE_HASH = 21;
/** Writes, as a u32, the value's place in a list of the different values. Those of each field a are listed apart. */
export const WRITE_CODE = 22;
/** Adds the value to the terms as an f64, which is NaN unless it is a number. */
export const WRITE_DOUBLE = 23;

// An entry's payload. With `LATEST_FIRST` added, entries with equal keys sort backwards.
export const PAYLOAD_NONE = 0;
export const PAYLOAD_VALUE = 1;
export const PAYLOAD_POSITION = 2;
export const LATEST_FIRST = 4;

/** An entry is two lengths, a key and a payload. The key ends in a serial number, which makes sorting stable. */
export const ENTRY_HEADER_BYTES = 8;
export const SERIAL_BYTES = 8;

// How sorted entries are written out.
export const AS_ENTRIES = 0;
export const AS_PAYLOADS = 1;
export const AS_LINES = 2;
/** A line for each key, holding an array of its payloads. The last is left open, as it may go on. */
export const AS_GROUPS = 3;

// What counts as the record, for each child of a container. An item's key is its position.
export const VIEW_VALUE = 0;
export const VIEW_KEY = 1;
/** `[key, position, value]` */
export const VIEW_MEMBER = 2;
/** `"key": value`, which is only fit to be written out. */
export const VIEW_TEXT = 3;
/** `{key, value}` */
export const VIEW_ENTRY = 4;

/** A field to pick is six integers: two for its value, its key's start and end, its size with its descendants, 0. */
export const FIELD_INTS = 6;

/**
 * A surveyed field is its key's start and end, its parent's address, a bit for each of its kinds, how many values it
 * has, how many of those are objects with members, and eight more. For an item, the key starts at 0 and ends at its index.
 */
export const SURVEYED_INTS = 14;

/** A group is its hash and its key's start and end, then its cells. */
export const GROUP_INTS = 3;
/** A cell is a count, its best key's start and end, and its value's start and end. */
export const CELL_INTS = 5;

/** A listed value is its hash, its field, and its text's start and end. */
export const LISTED_INTS = 4;
export const LONGEST_LISTED = 1000;

// Kinds of value, in jq's order.
export const KIND_NULL = 0;
export const KIND_FALSE = 1;
export const KIND_TRUE = 2;
export const KIND_NUMBER = 3;
export const KIND_STRING = 4;
export const KIND_ARRAY = 5;
export const KIND_OBJECT = 6;

// A container's flags on the evaluator's tape.
/** It holds white space, or a number that may need respelling, so its bytes cannot just be copied. */
export const UNTIDY = 1;
/** A key somewhere in it may have an escape. */
export const ESCAPED_KEYS = 2;

/** The host's answer when matching a pattern is an error. */
export const UNSURE = 2;

/** The buffers that the host reads, by number. */
export const OUTPUT = 0;
export const HARD_RECORDS = 1;
export const GROUPS = 2;
export const GROUP_BYTES = 3;
export const TERM_CELLS = 4;
export const TERMS = 5;
export const HARD_POSITIONS = 10;
