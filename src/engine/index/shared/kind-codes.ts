import { ARRAY, OBJECT, STREAM } from '../../../kernel/assembly/scan/codes.ts';
import type { ContainerKind } from '../../document/node.ts';

export const KIND_CODES: Readonly<Record<ContainerKind, number>> = { array: ARRAY, object: OBJECT, stream: STREAM };

export function kindOfCode(code: number): ContainerKind {
  return code === ARRAY ? 'array' : code === OBJECT ? 'object' : 'stream';
}
