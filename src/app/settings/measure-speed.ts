import { openDocument } from '../../engine/input/open-document.ts';
import { blobSource, type Source } from '../../engine/source/source.ts';
import type { Services } from '../services/services.ts';

const RECORDS_IN_A_PART = 5000;
const PARTS = 160;
const RUNS = 3;

export interface Timing {
  workers: number;
  bytes: number;
  /** The median run. */
  ms: number;
}

/** One minified array of about 100 MB. Its parts are one blob, so it takes under a megabyte of memory. */
function generateSource(): Source {
  const records = Array.from({ length: RECORDS_IN_A_PART }, (_, id) => ({
    id,
    name: `Record "${id.toString(36)}"`,
    score: Math.sin(id),
    tags: ['café', id % 7, id % 3 === 0],
    place: { x: id % 360, y: null, z: -id / 8 },
  }));
  const part = new Blob([JSON.stringify(records).slice(1, -1)]);
  const rest = Array.from({ length: PARTS - 1 }, () => [',', part]).flat();
  return blobSource(new Blob(['[', part, ...rest, ']']));
}

/** Every count up to 8, then in steps of 4, and always the most. */
export function workerCounts(most: number): number[] {
  return Array.from({ length: most }, (_, index) => index + 1).filter(
    (count) => count <= 8 || count % 4 === 0 || count === most,
  );
}

async function timeIndexing(
  { createEngine }: Services,
  source: Source,
  workers: number,
  signal: AbortSignal,
): Promise<Timing> {
  // A pool of its own leaves the tab's pool, and its size, alone.
  const engine = createEngine({ workers });
  const times: number[] = [];
  try {
    for (let run = 0; run <= RUNS; run++) {
      const start = performance.now();
      const document = await openDocument(engine, source, { signal });
      // The first run also starts the workers, and does not count.
      if (run > 0) times.push(performance.now() - start);
      await document.close();
    }
  } finally {
    engine.close();
  }
  return { workers, bytes: source.size, ms: times.sort((a, b) => a - b)[RUNS >> 1] ?? 0 };
}

export async function* measureSpeed(services: Services, counts: number[], signal: AbortSignal): AsyncGenerator<Timing> {
  const source = generateSource();
  for (const workers of counts) yield await timeIndexing(services, source, workers, signal);
}
