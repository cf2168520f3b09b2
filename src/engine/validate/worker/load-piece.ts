import { SPACE, ZERO } from '../../../kernel/assembly/scan/bytes.ts';
import { readInto } from '../../source/read.ts';
import { sizeOf } from '../../source/source.ts';
import type { PieceRequest } from '../shared/requests.ts';
import { prepare } from './prepared-schema.ts';
import { TapeJudge } from './tape-judge.ts';
import { Values } from './values.ts';

/** A buffer up to this size serves one call after another. */
const MOST_KEPT_BYTES = 2 ** 24;

let kept = new Uint8Array();

export interface LoadedPiece {
  readonly judge: TapeJudge;
  /** Calls `visit` with each child's token and its position in the batch, until that gives true. */
  each(visit: (token: number, at: number, isLarge: boolean) => boolean | undefined): void;
}

/** A large last value reads as 0. */
export async function loadPiece({ schema, source, batch, endsInLarge }: PieceRequest): Promise<LoadedPiece> {
  const size = sizeOf(batch);
  const room = size < kept.length ? kept : new Uint8Array(Math.ceil((size + 1) / 2 ** 16) * 2 ** 16);
  if (room.length <= MOST_KEPT_BYTES) kept = room;
  await readInto(source, batch.start, room.subarray(0, size));
  room[size] = endsInLarge ? ZERO : SPACE;
  const values = new Values(room.subarray(0, size + 1));
  const judge = new TapeJudge(await prepare(schema), values);
  return {
    judge,
    each(visit) {
      for (let at = 0; at < batch.count; at++) {
        judge.forget();
        if (batch.kind === 'object') values.scan();
        const token = values.scan();
        if (token < 0) throw new Error('The document has changed since it was indexed. Open it again.');
        if (visit(token, at, endsInLarge && at === batch.count - 1)) return;
      }
    },
  };
}
