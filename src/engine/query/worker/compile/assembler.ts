import { FIELD_INTS, PICKED } from '../../../../kernel/assembly/query/codes.ts';
import type { Matcher, QueryKernel } from '../../../../kernel/query-kernel.ts';

/** A place in the record that the kernel picks out before the program runs. */
export class Field {
  readonly children = new Map<string, Field>();
  /** The instructions that read it. */
  readonly readers: number[] = [];

  child(key: string): Field {
    const child = this.children.get(key) ?? new Field();
    this.children.set(key, child);
    return child;
  }
}

/** The kernel has no instruction for this, so the evaluator must run it. */
export class NotLowered extends Error {}

export function attempt(lower: () => number): number | undefined {
  try {
    return lower();
  } catch (error) {
    if (error instanceof NotLowered) return undefined;
    throw error;
  }
}

export type MatcherFor = (pattern: string, flags: string) => Matcher;

/** Writes instructions into the kernel's memory. */
export class Assembler {
  readonly kernel: QueryKernel;
  readonly record = new Field();
  /** The variables that stand for fields, by id. */
  readonly variables = new Map<string, Field>();

  readonly matcherFor: MatcherFor | undefined;

  constructor(kernel: QueryKernel, matcherFor?: MatcherFor) {
    this.matcherFor = matcherFor;
    this.kernel = kernel;
  }

  /** Returns the instruction's address. */
  emit(code: number, a = 0, b = 0, c = 0): number {
    return this.kernel.putIntegers([code, a, b, c]);
  }

  emitRead(field: Field): number {
    const instruction = this.emit(PICKED);
    field.readers.push(instruction);
    return instruction;
  }

  /** Lays out the fields, now that all are known, and returns the address of the first, which is the record. */
  finish(): number {
    const integers: number[] = [];
    const placed: [field: Field, offset: number][] = [];
    const place = (field: Field, key: string) => {
      const first = integers.length;
      placed.push([field, 4 * first]);
      integers.push(0, 0, ...this.kernel.putText(key), 0, 0);
      for (const [childKey, child] of field.children) place(child, childKey);
      integers[first + FIELD_INTS - 2] = 4 * (integers.length - first);
    };
    place(this.record, '');
    const start = this.kernel.putIntegers(integers);
    for (const [{ readers }, offset] of placed) {
      for (const reader of readers) this.kernel.setIntegers(reader, [PICKED, start + offset]);
    }
    return start;
  }
}
