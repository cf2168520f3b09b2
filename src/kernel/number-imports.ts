/** The rare conversions that a kernel leaves to JavaScript. */
export interface Numbers {
  parseNumber(text: string): number;
  formatNumber(value: number): string;
  markComputed(value: number): string;
}

const MOST_FORMATTED_BYTES = 32;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** The functions on numbers that assembly/query/host.ts declares. `bytes` gives a view of the kernel's memory. */
export function numberImports(numbers: Numbers, bytes: (start: number, end: number) => Uint8Array) {
  return {
    parseNumber: (start: number, end: number) => numbers.parseNumber(decoder.decode(bytes(start, end))),
    formatNumber(value: number, at: number, isMarked: number) {
      const text = isMarked ? numbers.markComputed(value) : numbers.formatNumber(value);
      return encoder.encodeInto(text, bytes(at, at + MOST_FORMATTED_BYTES)).written;
    },
  };
}
