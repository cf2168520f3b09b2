import { blobSource, bytesSource, joinSources, type Source } from '../source/source.ts';
import type { Change } from './change.ts';

/** A source is posted with every call, so it holds at most this much itself. More goes into a blob. */
export const INLINE_BYTES = 2 ** 15;

type Bytes = Uint8Array<ArrayBuffer>;

/** The text that edits have brought, by address. It only grows, so it serves every earlier version too. */
export class AddedText {
  readonly source: Source;
  /** The address after its last byte. */
  readonly end: number;
  readonly #older: Blob;
  readonly #latest: Bytes;

  constructor(end: number, older = new Blob([]), latest: Bytes = new Uint8Array()) {
    this.end = end;
    this.#older = older;
    this.#latest = latest;
    this.source = older.size > 0 ? joinSources([blobSource(older), bytesSource(latest)]) : bytesSource(latest);
  }

  /** The addresses of edits that were undone and then replaced stay unused. */
  with(changes: readonly Change[]): AddedText {
    const fresh = changes.filter(({ address, text }) => address >= this.end && text.length > 0);
    const last = fresh.at(-1);
    if (!last) return this;
    const end = last.address + last.text.length;
    const first = this.end - this.#latest.length;
    const latest = new Uint8Array(end - first);
    latest.set(this.#latest);
    for (const { address, text } of fresh) latest.set(text, address - first);
    if (latest.length <= INLINE_BYTES) return new AddedText(end, this.#older, latest);
    return new AddedText(end, new Blob([this.#older, latest]));
  }
}
