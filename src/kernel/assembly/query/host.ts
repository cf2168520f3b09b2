// The rare things that JavaScript does for the kernel.

/** The double that jq makes of a number too long for the kernel's exact shortcut. */
export declare function parseNumber(start: usize, end: usize): f64;
/** Writes a double as jq does, in at most 32 bytes, and returns their count. */
export declare function formatNumber(value: f64, at: usize, isMarked: bool): usize;
/** 1 or 0 for whether the UTF-8 text matches, or `UNSURE`. */
export declare function matches(pattern: i32, start: usize, end: usize): i32;
