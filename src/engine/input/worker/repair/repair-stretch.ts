import { STREAM } from '../../../../kernel/assembly/scan/codes.ts';
import type { CallContext } from '../../../../pool/types.ts';
import { LIMITS } from '../../../document/limits.ts';
import { ByteWindow } from '../../../source/byte-window.ts';
import type { Source } from '../../../source/source.ts';
import type { Damage, Dialect, Framing, ResumePoint } from '../../shared/repair-types.ts';
import { LOOK_AHEAD } from './lexer.ts';
import { needsTranslation } from './needs-translation.ts';
import { type PackedBlanks, packBlanks } from './pack-blanks.ts';
import { Recovery } from './recovery.ts';
import type { Salvage } from './salvage.ts';
import { TolerantReader } from './tolerant-reader.ts';

export interface RepairRequest {
  readonly source: Source;
  readonly framing: Framing;
  /** The source continues a text that has had values already. */
  readonly hasValuesBefore?: boolean;
  /** Stop at a value of JSON5, Python or the MongoDB shell, rather than take it for damage. */
  readonly mayTranslate: boolean;
  readonly from: ResumePoint;
  /** Reading stops after the first value that ends past this. */
  readonly until: number;
  /** Damage from here on is only the end of what has arrived so far. */
  readonly arrivedUntil: number;
  readonly recordBytes: number;
  readonly windowBytes: number;
  /** How many blanks may be listed in the patch, rather than go to a mask. */
  readonly room: number;
}

export interface Repair extends PackedBlanks {
  /** The first byte that changes. Undefined if none does. */
  readonly start?: number;
  /** How far the text was read. */
  readonly end: number;
  /** Set if the text ends early. */
  readonly cut?: Omit<Salvage, 'records'>;
  /** Where each dialect was first met. */
  readonly dialects: ReadonlyMap<Dialect, number>;
  /** In order, and no more than can be listed. */
  readonly damage: readonly Damage[];
  readonly damageCount: number;
}

/** Reads on from just before a fault, for a stretch, and works out the patch under which the kernel takes it. */
export async function repairStretch(
  request: RepairRequest,
  { signal }: CallContext,
): Promise<Repair | 'needs-translation'> {
  const { source, framing, from, until, arrivedUntil, windowBytes, room } = request;
  const window = new ByteWindow(source, windowBytes, LOOK_AHEAD);
  const reader = new TolerantReader(window, framing, from, until);
  const recovery = new Recovery(window, reader, request);
  const damage: Damage[] = [];
  let damageCount = 0;
  let cut: Repair['cut'];

  while (!cut) {
    signal.throwIfAborted();
    await window.moveTo(reader.offset);
    const halt = reader.read();
    if (halt === 'window-end') continue;
    if (typeof halt === 'string' || halt.offset >= arrivedUntil) break;

    const where = { framing, token: reader.token, recordStart: reader.record.start };
    if (request.mayTranslate && (await needsTranslation(window, halt, where))) return 'needs-translation';
    const remedy = await recovery.recover(halt);
    if (damageCount++ < LIMITS.problems) damage.push(remedy.damage);
    cut = remedy.cut;
    // In an array, the next record must be read too, as what follows a comma is checked only then.
    if (reader.frames.length === 1 && reader.hasReadEnough) break;
  }

  const kept = cut?.kept ?? Number.POSITIVE_INFINITY;
  const blanks = reader.blanks.filter(({ start }) => start < kept);
  for (const { start, stray } of blanks) {
    if (!stray) continue;
    damageCount++;
    if (damage.length < 2 * LIMITS.problems)
      damage.push({ offset: start, reason: stray, kind: STREAM, loss: 'nothing' });
  }
  const dialects = new Map<Dialect, number>();
  for (const { dialect, start } of blanks) if (dialect && !dialects.has(dialect)) dialects.set(dialect, start);
  const start = blanks.reduce((first, blank) => Math.min(first, blank.start), kept);
  return {
    ...packBlanks(blanks, start, room),
    start: Number.isFinite(start) ? start : undefined,
    end: reader.offset,
    cut,
    dialects,
    damage: damage.sort((a, b) => a.offset - b.offset).slice(0, LIMITS.problems),
    damageCount,
  };
}
