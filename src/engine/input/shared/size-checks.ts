import { LIMITS, LimitError } from '../../document/limits.ts';

const ADVICE = 'If you trust it, unpack it yourself and open the result.';

const gibibytes = (bytes: number) => `${bytes / 2 ** 30} GiB`;

export function checkUnpackedSize(unpacked: number, packed: number): void {
  if (unpacked > LIMITS.unpackedBytes) {
    throw new LimitError(`This file unpacks to more than the limit of ${gibibytes(LIMITS.unpackedBytes)}. ${ADVICE}`);
  }
  if (unpacked > LIMITS.unpackedBytesAtAnyRatio && unpacked > LIMITS.unpackedRatio * packed) {
    const size = `${gibibytes(LIMITS.unpackedBytesAtAnyRatio)} and ${LIMITS.unpackedRatio} times its size`;
    throw new LimitError(`This file unpacks to more than the limit of ${size}. ${ADVICE}`);
  }
}

export function checkWindow(bytes: number): void {
  if (bytes <= LIMITS.windowBytes) return;
  const limit = gibibytes(LIMITS.windowBytes);
  throw new LimitError(`This file asks for a window of more than the limit of ${limit} to be unpacked. ${ADVICE}`);
}
