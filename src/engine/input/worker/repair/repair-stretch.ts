import { LINE_FEED } from '../../../../kernel/assembly/scan/bytes.ts';
import type { CallContext } from '../../../../pool/types.ts';
import { LIMITS } from '../../../document/limits.ts';
import { ByteWindow } from '../../../source/byte-window.ts';
import type { Source } from '../../../source/source.ts';
import type { Damage, Dialect, Framing, Halt, ResumePoint } from '../../shared/repair-types.ts';
import { LOOK_AHEAD, RECORD_SEPARATOR } from './lexer.ts';
import { findNextValue } from './next-value.ts';
import { type PackedBlanks, packBlanks } from './pack-blanks.ts';
import { type Salvage, salvage } from './salvage.ts';
import { TolerantReader } from './tolerant-reader.ts';

export interface RepairRequest {
  readonly source: Source;
  readonly framing: Framing;
  /** The source continues a text that has had values already. */
  readonly hasValuesBefore?: boolean;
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

/** What to do about a halt: go on from an offset, or end the text. */
type Remedy = { damage: Damage } & ({ next: number } | { cut: Omit<Salvage, 'records'> });

async function skipLine(window: ByteWindow, start: number, halt: Halt, framing: Framing): Promise<Remedy> {
  const separator = framing === 'lines' ? LINE_FEED : RECORD_SEPARATOR;
  const next = await window.search(start + 1, window.source.size, (part) => part.indexOf(separator));
  // A record that is cut short swallows the next, and the reader halts only after that.
  const isCutShort = next <= halt.offset && next < window.source.size;
  const { offset, reason } = isCutShort ? { offset: next, reason: 'line-end' as const } : halt;
  return { damage: { offset, reason, kind: halt.kind, loss: framing === 'lines' ? 'line' : 'record' }, next };
}

async function skipValue(
  window: ByteWindow,
  reader: TolerantReader,
  halt: Halt,
  request: RepairRequest,
): Promise<Remedy> {
  const { recordBytes, hasValuesBefore } = request;
  const { start, valuesBefore } = reader.record;
  const { size } = window.source;
  const isLarge = halt.offset - start > recordBytes;
  // The first value is likely the only one, and then a bracket in the first column may well lie inside it.
  const isFirst = valuesBefore === 0 && !hasValuesBefore && reader.frames.length > 1;
  const to = !isFirst ? size : isLarge ? 0 : Math.min(size, halt.offset + recordBytes);
  const next = await findNextValue(window, Math.max(start, halt.offset - 1), to, isFirst);
  if (next < to) return { damage: { ...halt, loss: 'record' }, next };

  const saved = isFirst || isLarge ? salvage(reader.frames, halt.offset, recordBytes) : undefined;
  return { damage: { ...halt, loss: saved?.records ?? 'rest' }, cut: saved ?? { kept: start, ending: '' } };
}

/** Reads on from just before a fault, for a stretch, and works out the patch under which the kernel takes it. */
export async function repairStretch(request: RepairRequest, { signal }: CallContext): Promise<Repair> {
  const { source, framing, from, until, arrivedUntil, windowBytes, room } = request;
  const window = new ByteWindow(source, windowBytes, LOOK_AHEAD);
  const reader = new TolerantReader(window, framing, from, until);
  const damage: Damage[] = [];
  let damageCount = 0;
  let cut: Repair['cut'];

  while (!cut) {
    signal.throwIfAborted();
    await window.moveTo(reader.offset);
    const halt = reader.read();
    if (halt === 'window-end') continue;
    if (typeof halt === 'string' || halt.offset >= arrivedUntil) break;

    const { start } = reader.record;
    const remedy = await (framing === 'values'
      ? skipValue(window, reader, halt, request)
      : skipLine(window, start, halt, framing));
    if (damageCount++ < LIMITS.problems) damage.push(remedy.damage);
    if ('cut' in remedy) {
      cut = remedy.cut;
    } else {
      reader.dropRecord(remedy.next, halt.offset);
      reader.blanks.push({ start, end: remedy.next });
      if (reader.hasReadEnough) break;
    }
  }

  const kept = cut?.kept ?? Number.POSITIVE_INFINITY;
  const blanks = reader.blanks.filter(({ start }) => start < kept);
  const dialects = new Map<Dialect, number>();
  for (const { dialect, start } of blanks) if (dialect && !dialects.has(dialect)) dialects.set(dialect, start);
  const start = blanks.reduce((first, blank) => Math.min(first, blank.start), kept);
  return {
    ...packBlanks(blanks, start, room),
    start: Number.isFinite(start) ? start : undefined,
    end: reader.offset,
    cut,
    dialects,
    damage,
    damageCount,
  };
}
