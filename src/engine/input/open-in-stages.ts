import type { JsonDocument } from '../document/json-document.ts';

interface Stage {
  readonly document: JsonDocument;
  /** Missing from the last. */
  readonly pause?: { resume(): void; stop(reason: unknown): void };
}

const EARLY_BYTES = 2 ** 20;

/** Cores stand idle between stages. Only the first results, and keeping up with an unpacking, are worth many. */
function growthOf({ indexedBytes, format }: JsonDocument): number {
  return indexedBytes < EARLY_BYTES || format.containers.length > 0 ? 1.5 : 4;
}

/** Give it to `openDocument` as `onProgress`. */
export type OnStage = (document: JsonDocument) => Promise<void> | undefined;

/**
 * Turns an opening into its stages: the document each time that a good deal more of it is settled, and at last the
 * complete one. The index stands still while a stage is in use, and unpacking goes on. Leaving early ends the opening.
 */
export async function* stagesOf(open: (onStage: OnStage) => Promise<JsonDocument>): AsyncGenerator<JsonDocument, void> {
  let offer = (_: Stage) => {};
  const nextOffer = () =>
    new Promise<Stage>((resolve) => {
      offer = resolve;
    });
  let offered = nextOffer();
  let due = 1;
  const opening = open((document) => {
    const settled = document.root.kind === 'array' ? document.settledItems : document.settledCount;
    if (settled < due) return undefined;
    // Stages start small, for early results, and grow, so that each has work for every core.
    due = growthOf(document) * settled;
    return new Promise((resume, stop) => offer({ document, pause: { resume, stop } }));
  }).then((document): Stage => ({ document }));

  let stage: Stage | undefined;
  try {
    do {
      stage?.pause?.resume();
      stage = await Promise.race([offered, opening]);
      offered = nextOffer();
      yield stage.document;
    } while (stage.pause);
  } finally {
    stage?.pause?.stop(new DOMException('Nobody is reading the document.', 'AbortError'));
    await opening.catch(() => {});
  }
}
