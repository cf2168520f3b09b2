import { batch } from '@preact/signals';
import type { Editable, Version } from '../documents/versions/versions.ts';
import { type MoveViews, prepareViews } from './carry-views.ts';
import type { EditContext } from './edit-context.ts';
import type { Passage } from './passage.ts';

/** While the user scrolls an expanding tree, its outline never rests. */
const MOST_TRIES = 3;

/** Puts a version in the place of the one on show. Views that cannot be carried over start afresh. */
export async function showVersion(
  context: EditContext,
  editable: Editable,
  next: Version,
  passage: Passage,
  prepared?: MoveViews,
) {
  const show = () => {
    context.documents.versions.versionOf(editable.original).value = next;
  };
  let isShown = false;
  // The path in a link or a bookmark is meant for the latest version, and must not follow a node of an earlier one.
  for (let tries = 0; !isShown && tries < MOST_TRIES && context.inStep === editable; tries++) {
    const moveViews = (tries === 0 && prepared) || (await prepareViews(context, passage).catch(() => undefined));
    isShown = batch(() => moveViews?.(show) === true);
  }
  if (!isShown) show();
  context.page.afterPaint(() => performance.mark('lode:edit-shown'));
}
