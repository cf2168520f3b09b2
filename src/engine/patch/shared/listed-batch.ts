import { QUOTE } from '../../../kernel/assembly/scan/bytes.ts';
import { CHILD_INTS } from '../../../kernel/assembly/scan/codes.ts';
import { type Batch, kindStartingWith } from '../../document/node.ts';
import { decodeText, unescapeString } from '../../document/strings.ts';
import type { Child } from './child.ts';

/** A batch's bytes, and what the kernel says of each child. It is far cheaper to post than the children would be. */
export interface ListedBatch {
  readonly batch: Batch;
  readonly bytes: Uint8Array;
  readonly numbers: Int32Array;
}

/** `position` counts from the batch's first child. */
export function childIn({ batch, bytes, numbers }: ListedBatch, position: number): Child {
  const at = position * CHILD_INTS;
  const keyStart = numbers[at] ?? 0;
  const start = numbers[at + 1] ?? 0;
  const literal = batch.kind === 'object' && bytes.subarray(keyStart, bytes.lastIndexOf(QUOTE, start - 1) + 1);
  return {
    kind: kindStartingWith(String.fromCharCode(bytes[start] ?? 0)),
    start: batch.start + start,
    end: batch.start + (numbers[at + 2] ?? 0),
    childCount: numbers[at + 3] ?? 0,
    complete: true,
    index: batch.firstIndex + position,
    keyStart: batch.start + keyStart,
    key: literal ? unescapeString(decodeText(literal)) : undefined,
  };
}
