// Numbers that the kernel and its callers share. This file is both AssemblyScript and TypeScript.

export const MAX_DEPTH = 2000;
export const MAX_NUMBER_BYTES = 65536;

/** The kernel reads up to this many bytes before and after its input, which must be white space at a source's ends. */
export const PADDING = 128;

// A container's kind is the byte that closes it.
export const ARRAY = 0x5d;
export const OBJECT = 0x7d;
export const STREAM = 0x100;

// What the grammar takes next. "First" allows the closing bracket too.
export const EXPECT_KEY = 0;
export const EXPECT_FIRST_KEY = 1;
export const EXPECT_COLON = 2;
export const EXPECT_VALUE = 3;
export const EXPECT_FIRST_VALUE = 4;
export const EXPECT_SEPARATOR = 5;

// The carry: what the tokenizer must know of the bytes before its input.
export const IN_STRING = 1;
export const AFTER_BACKSLASH = 2;
export const IN_ATOM = 4;

export const FAULT_NONE = 0;
export const FAULT_UNEXPECTED = 1;
export const FAULT_ATOM = 2;
export const FAULT_IN_STRING = 3;
export const FAULT_ENCODING = 4;
export const FAULT_TOO_DEEP = 5;
export const FAULT_SECOND_VALUE = 6;

// An event is five integers: type, container kind, container, separators so far, offset.
export const EVENT_INTS = 5;
/** A child starts at the offset, a stride or more past the container's last checkpoint. */
export const EVENT_CHECKPOINT = 0;
/** A container longer than a stride, or one that began before the range, ends at the offset. */
export const EVENT_CLOSE = 1;
/** The container is still open where the range ends. These come last, outermost first. */
export const EVENT_OPEN = 2;

/** A listed child is four integers: start of its key (else of its value), value start, value end, child count. */
export const CHILD_INTS = 4;
