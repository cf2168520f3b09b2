import { EXPECT_FIRST_KEY, EXPECT_FIRST_VALUE, EXPECT_SEPARATOR } from '../../kernel/assembly/scan/codes.ts';
import type { IndexBuilder } from '../index/index-builder.ts';
import { KIND_CODES } from '../index/shared/kind-codes.ts';
import type { Frame, ResumePoint } from './shared/repair-types.ts';

/**
 * Picks the checkpoint from which to read the text again, when the builder has stopped at a fault. It lies in the
 * innermost container that is longer than a record can be, and far enough back to take in the whole record and its line.
 */
export function resumePoint({ open, offset }: IndexBuilder, recordBytes: number): ResumePoint {
  const recordsFrom = offset - recordBytes;
  const large = open.filter(({ container }) => container.kind === 'stream' || container.start < recordsFrom).reverse();
  const frames: Frame[] = large.map(({ container, separators }) => ({
    kind: KIND_CODES[container.kind],
    start: container.start,
    count: separators,
  }));

  const { kind, start, checkpointOffsets, checkpointIndexes } = (large.at(-1) as (typeof large)[number]).container;
  const checkpoint = checkpointOffsets.findLastIndex((at) => at <= recordsFrom);
  const childStart = checkpointOffsets[checkpoint];
  let point: Omit<ResumePoint, 'frames'>;
  if (kind === 'stream') point = { offset: childStart ?? 0, expected: EXPECT_FIRST_VALUE };
  // The comma is read again, as it may prove to be a trailing one.
  else if (childStart !== undefined) point = { offset: childStart - 1, expected: EXPECT_SEPARATOR };
  else point = { offset: start + 1, expected: kind === 'object' ? EXPECT_FIRST_KEY : EXPECT_FIRST_VALUE };

  Object.assign(frames.at(-1) as Frame, { settled: point.offset, count: checkpointIndexes[checkpoint] ?? 0 });
  return { ...point, frames };
}
