import type { Trail } from '../../engine/document/node.ts';
import type { EditedDocument } from '../../engine/edit/edited-document.ts';
import type { Located } from '../selection/located-node.ts';

export interface Whereabouts {
  readonly selected: Located | undefined;
  readonly inspected: Located | undefined;
  /** The table's. */
  readonly cursor: unknown;
}

/** From the version on show to the next. */
export interface Passage {
  readonly from: EditedDocument;
  readonly to: EditedDocument;
  /** What to select in the new version, in place of the node that is selected now. */
  readonly select?: Trail;
  /** If the user has moved on from here since the edit began, `select` is passed over. */
  readonly before?: Whereabouts;
}
