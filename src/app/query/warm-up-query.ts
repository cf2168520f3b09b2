import type { Engine } from '../../engine/engine.ts';
import { DEFAULT_SIZES } from '../../engine/query/plan/job.ts';
import { queryDocument } from '../../engine/query/query-document.ts';
import { openWarmUpDocument, WARM_UP_PART_BYTES } from '../documents/warm-up-document.ts';

const PROGRAM = '.[:-1] | (.[] | select(.size.cm > 1 and .name == "") | .id), (group_by(.name)[] | [.[0].id, length])';

/** By then the editor is on screen. */
const START_AFTER_MS = 150;

async function warmUpQuery(engine: Engine): Promise<void> {
  const sizes = { ...DEFAULT_SIZES, batchBytes: WARM_UP_PART_BYTES };
  const document = await openWarmUpDocument(engine);
  const result = await queryDocument(engine, document, PROGRAM, { sizes }).finally(document.close);
  await result.document?.close();
}

/** Gets the workers ready while the user types. */
export function warmUpQuerySoon(engine: Engine): void {
  setTimeout(() => warmUpQuery(engine).catch(() => {}), START_AFTER_MS);
}
