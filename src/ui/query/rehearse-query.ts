import { DEFAULT_SIZES } from '../../engine/query/plan/job.ts';
import { queryDocument } from '../../engine/query/query-document.ts';
import { engine } from '../documents/engine.ts';
import { openRehearsalDocument, REHEARSAL_PART_BYTES } from '../documents/rehearsal-document.ts';

const PROGRAM = '.[:-1] | (.[] | select(.size.cm > 1 and .name == "") | .id), (group_by(.name)[] | [.[0].id, length])';

/** By then the editor is on screen. */
const START_AFTER_MS = 150;

async function rehearseQuery(): Promise<void> {
  const sizes = { ...DEFAULT_SIZES, batchBytes: REHEARSAL_PART_BYTES };
  await queryDocument(engine, await openRehearsalDocument(), PROGRAM, { sizes });
}

/** Gets the workers ready while the user types. */
export function rehearseQuerySoon(): void {
  setTimeout(() => rehearseQuery().catch(() => {}), START_AFTER_MS);
}
