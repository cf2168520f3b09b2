import type { Place, Problem } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Edits } from '../edit/edits.ts';
import type { ViewContext } from '../selection/selection.ts';
import { textStateOf } from './text-state.ts';

/** Goes to a place in the current document, leaving any query's result. */
export function showInText(
  context: ViewContext,
  document: JsonDocument,
  place: Pick<Place, 'offset' | 'documentOffset'>,
): void {
  textStateOf(context, document).wantedOffset.value = place.documentOffset ?? place.offset;
  context.navigation.navigate({ view: 'text', query: '' });
}

/** Opens the editor on the text that a problem cost. Rejects, and goes nowhere, if that cannot be mended. */
export async function mendAsText(
  context: ViewContext & { edits: Edits },
  document: JsonDocument,
  problem: Problem,
): Promise<void> {
  const damaged = await context.edits.damagedText(problem);
  textStateOf(context, document).mending.begin(document, problem, damaged);
  showInText(context, document, { offset: damaged.start });
}
