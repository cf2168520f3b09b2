import { countUpTo } from '../../common/count-up-to.ts';
import { mapInOrder } from '../../pool/index.ts';
import type { Place } from '../document/findings.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { FIRST_PLACE } from '../index/shared/advance-place.ts';
import { IndexedDocument } from './indexed-document.ts';
import { type ManyFiles, type Provenance, provenanceOf } from './provenance.ts';
import { traceBack } from './trace-back.ts';
import type { InputEngine } from './worker/tasks.ts';

/** Tells the file, line and column at which offsets of a document were written. It is quickest if asked in order. */
export class Locator {
  readonly #engine: InputEngine;
  readonly #provenance: Provenance;
  /** The last places that were found, from which the next can be counted. */
  #recent: { readonly of: Provenance; readonly places: readonly Place[] } | undefined;

  constructor(engine: InputEngine, document: JsonDocument) {
    if (!(document instanceof IndexedDocument)) throw new TypeError('An edited text has no place in a file.');
    this.#engine = engine;
    this.#provenance = provenanceOf(document);
  }

  /** The offsets must be in order. */
  placesOf(offsets: readonly number[], signal?: AbortSignal): Promise<Place[]> {
    return this.#placesIn(this.#provenance, offsets, signal);
  }

  async #placesIn(of: Provenance, offsets: readonly number[], signal?: AbortSignal): Promise<Place[]> {
    if (offsets.length === 0) return [];
    if ('files' in of) return this.#placesInFiles(of, offsets, signal);
    let traced = offsets;
    for (const layer of of.rewritten.toReversed()) traced = await traceBack(this.#engine, layer, traced, signal);
    const isBefore = ({ offset }: Place) => offset <= (traced[0] ?? 0);
    const known = [of.landmarks.findLast(isBefore), this.#recent?.of === of && this.#recent.places.findLast(isBefore)];
    const from = known.reduce<Place>(
      (best, place) => (place && place.offset > best.offset ? place : best),
      FIRST_PLACE,
    );
    const found = await this.#engine.call('findPlaces', { source: of.text, from, offsets: traced }, { signal });
    const places = traced.map((offset, at) => ({ offset, line: found[2 * at] ?? 1, column: found[2 * at + 1] ?? 1 }));
    this.#recent = { of, places };
    return places;
  }

  async #placesInFiles(of: ManyFiles, offsets: readonly number[], signal?: AbortSignal) {
    const shares: { readonly at: number; readonly own: number[] }[] = [];
    for (const offset of offsets) {
      const [at, last] = [countUpTo(of.starts, offset) - 1, shares.at(-1)];
      if (last?.at === at) last.own.push(offset);
      else shares.push({ at, own: [offset] });
    }
    const locate = async ({ at, own }: (typeof shares)[number], signal: AbortSignal) => {
      const part = of.files[at];
      // The array that several files make up is in none of them.
      if (!part) return own.map(() => FIRST_PLACE);
      const { name, shift } = part;
      const shifted = own.map((offset) => offset - shift);
      const places = await this.#placesIn(part.of, shifted, signal);
      return places.map(({ file, ...place }) => ({ ...place, file: file === undefined ? name : `${name}/${file}` }));
    };
    const found: Place[][] = [];
    for await (const places of mapInOrder(shares, locate, { ahead: 4 * this.#engine.size, signal })) found.push(places);
    return found.flat();
  }
}
