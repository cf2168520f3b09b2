import type { Engine } from '../engine.ts';
import type { Place } from '../input/findings.ts';
import type { Source } from '../source/source.ts';
import { advance, FIRST_PLACE } from './advance.ts';
import type { SparseIndex } from './sparse-index.ts';

/** The line and column of an indexed offset. */
export async function locate(engine: Engine, source: Source, index: SparseIndex, offset: number): Promise<Place> {
  const landmark = index.landmarks.findLast((place) => place.offset <= offset) ?? FIRST_PLACE;
  return advance(landmark, offset, await engine.call('countLines', { source, start: landmark.offset, end: offset }));
}
