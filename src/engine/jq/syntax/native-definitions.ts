import { INSTANT_IN_JQ } from '../shared/instant.ts';

export const MENTIONS_IN_JQ =
  'def mentions($text): any(.. | scalars | values | tostring; ascii_downcase | contains($text));';

/** What a table's program starts with, and the same by natives, which the kernel runs a hundred times as fast. */
const NATIVE_DEFINITIONS = [
  [INSTANT_IN_JQ, 'def instant: _instant;'],
  [MENTIONS_IN_JQ, 'def mentions(text): _mentions(text);'],
] as const;

export const ALL_NATIVE_DEFINITIONS = NATIVE_DEFINITIONS.map(([, native]) => native).join(' ');

/** Only at the very start, where no name in them can have another meaning. What follows keeps its place in the text. */
export function withNativeDefinitions(program: string): string {
  const [plain, native] = NATIVE_DEFINITIONS.find(([plain]) => program.startsWith(`${plain} `)) ?? [];
  return plain && native
    ? native.padEnd(plain.length + 1) + withNativeDefinitions(program.slice(plain.length + 1))
    : program;
}
