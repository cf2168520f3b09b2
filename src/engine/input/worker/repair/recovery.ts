import { COMMA, LINE_FEED, RECORD_SEPARATOR, SPACE } from '../../../../kernel/assembly/scan/bytes.ts';
import { OBJECT } from '../../../../kernel/assembly/scan/codes.ts';
import type { ByteWindow } from '../../../source/byte-window.ts';
import type { Damage, Frame, Framing, Halt } from '../../shared/repair-types.ts';
import { findNextItem } from './next-item.ts';
import { findNextValue } from './next-value.ts';
import { arrayOfRecords, type Salvage, salvage } from './salvage.ts';
import type { TolerantReader } from './tolerant-reader.ts';

export interface Remedy {
  readonly damage: Damage;
  /** Set if the text ends here. Otherwise the reader can go on. */
  readonly cut?: Omit<Salvage, 'records'>;
}

interface Settings {
  readonly framing: Framing;
  readonly recordBytes: number;
  readonly hasValuesBefore?: boolean;
}

const RUN_OF_ZEROS = 4;

/** Gets a reader that has halted past the damage, at the least cost. */
export class Recovery {
  readonly #window: ByteWindow;
  readonly #reader: TolerantReader;
  readonly #settings: Settings;
  /** Where the last bad record of an array was found. */
  #badItemAt = 0;

  constructor(window: ByteWindow, reader: TolerantReader, settings: Settings) {
    this.#window = window;
    this.#reader = reader;
    this.#settings = settings;
  }

  recover(halt: Halt): Promise<Remedy> {
    return this.#settings.framing === 'values' ? this.#skipValue(halt) : this.#skipLine(halt);
  }

  #dropRecord(next: number, halt: Halt): void {
    const { start } = this.#reader.record;
    this.#reader.dropRecord(next, halt.offset);
    this.#reader.blanks.push({ start, end: next });
  }

  /** Zeros end a line too: a crash leaves them after half a record, and the next record follows them. */
  async #skipLine(halt: Halt): Promise<Remedy> {
    const window = this.#window;
    const { size } = window.source;
    const isLines = this.#settings.framing === 'lines';
    const separator = isLines ? LINE_FEED : RECORD_SEPARATOR;
    const end = await window.search(this.#reader.record.start + 1, size, (part) => part.indexOf(separator));
    const isAtZeros =
      halt.offset < end &&
      (await window.search(halt.offset, halt.offset + 1, (part) => part.indexOf(0))) === halt.offset;
    const afterZeros = isAtZeros ? await window.search(halt.offset, end, (part) => part.findIndex(Boolean)) : end;
    // A few zeros are a flaw within the record, and what follows is the rest of it.
    this.#dropRecord(afterZeros - halt.offset >= RUN_OF_ZEROS ? afterZeros : end, halt);
    // A record that is cut short swallows the next, and the reader halts only after that.
    const isCutShort = end <= halt.offset && end < size;
    const { offset, reason } = isCutShort ? { offset: end, reason: 'line-end' as const } : halt;
    return { damage: { offset, reason, kind: halt.kind, loss: isLines ? 'line' : 'record' } };
  }

  async #skipValue(halt: Halt): Promise<Remedy> {
    const { recordBytes, hasValuesBefore } = this.#settings;
    const { record, frames } = this.#reader;
    const { size } = this.#window.source;
    const isLarge = halt.offset - record.start > recordBytes || this.#badItemAt > record.start;
    // The first value is likely the only one, and then a bracket in the first column may well lie inside it.
    const isFirst = record.valuesBefore === 0 && !hasValuesBefore && frames.length > 1;
    const to = !isFirst ? size : isLarge ? 0 : Math.min(size, halt.offset + recordBytes);
    const next = await findNextValue(this.#window, Math.max(record.start, halt.offset - 1), to, isFirst);
    if (next < to) {
      this.#dropRecord(next, halt);
      return { damage: { ...halt, loss: 'record' } };
    }
    const skipped = isFirst && (await this.#skipChild(halt));
    if (skipped) return skipped;

    const saved = isFirst || isLarge ? salvage(frames, halt.offset, recordBytes) : undefined;
    if (!saved) return { damage: { ...halt, loss: 'rest' }, cut: { kept: record.start, ending: '' } };
    const isMore = (byte: number) => byte > SPACE && byte !== COMMA;
    const lacksOnlyBrackets = (await this.#window.search(saved.kept, size, (part) => part.findIndex(isMore))) === size;
    return { damage: { ...halt, loss: lacksOnlyBrackets ? 'nothing' : saved.records }, cut: saved };
  }

  /** The member of an object is left out only if it is on one line or has no array open, whose records could be kept. */
  #holdersAt(offset: number): Frame[] {
    const { frames } = this.#reader;
    const { recordBytes } = this.#settings;
    const array = arrayOfRecords(frames, offset, recordBytes);
    const object = frames.find(
      ({ kind }, level) => kind === OBJECT && offset - (frames[level + 1]?.start ?? offset) <= recordBytes,
    );
    const isOutside =
      object && (!array || (object.start < array.start && object.childLineStart === this.#reader.lineStart));
    return [array, isOutside && object].filter((frame) => typeof frame === 'object');
  }

  async #skipChild(halt: Halt): Promise<Remedy | undefined> {
    const reader = this.#reader;
    for (const holder of this.#holdersAt(halt.offset)) {
      const where = { haltedAt: halt.offset, isInItem: holder !== reader.frames.at(-1), floor: this.#badItemAt };
      const next = await findNextItem(this.#window, holder, where);
      if (!next) continue;
      this.#badItemAt = halt.offset;
      reader.dropChild(holder, next.line.textStart, next.line.start);
      reader.blanks.push(...next.blanks);
      return { damage: { ...halt, ...(next.cutAt && { offset: next.cutAt, reason: 'line-end' }), loss: 'record' } };
    }
    return undefined;
  }
}
