import type { Trail } from '../../engine/document/node.ts';
import type { EditedDocument } from '../../engine/edit/edited-document.ts';
import type { Located } from '../selection/located-node.ts';

/** From the version on show to the next. */
export interface Passage {
  readonly from: EditedDocument;
  readonly to: EditedDocument;
  /** What to select in the new version, in place of the node that is selected now. */
  readonly select?: Trail;
  /** The selection when the edit began. If the user has moved on since, `select` is passed over. */
  readonly selectedBefore?: Located;
}
