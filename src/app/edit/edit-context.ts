import type { Signal } from '@preact/signals';
import type { Path } from '../../engine/document/node.ts';
import type { EditedDocument } from '../../engine/edit/edited-document.ts';
import type { DocumentEntry, LogName } from '../../workspace/state.ts';
import type { Documents } from '../documents/documents.ts';
import type { Editable } from '../documents/versions/versions.ts';
import type { Search } from '../search/search.ts';
import type { ViewContext } from '../selection/selection.ts';
import type { ShownRecords } from '../selection/shown-records.ts';
import type { Tables } from '../table/tables.ts';
import type { ShownTree } from '../tree/shown-tree.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Draft } from './draft.ts';

/** The shown document, as it is to be saved. */
export interface CurrentEdits {
  readonly document: EditedDocument;
  readonly entry: DocumentEntry;
  readonly changeCount: number;
  readonly name: LogName;
  /** That of the log. */
  readonly state: string | undefined;
  readonly lastId: string | undefined;
}

/** Work on an edit that takes long enough to show. */
export interface EditWork {
  readonly verb: string;
  readonly progress?: number;
  cancel(): void;
}

export interface EditContext extends ViewContext {
  readonly documents: Documents;
  readonly workspace: Workspace;
  readonly records: ShownRecords;
  readonly tables: Tables;
  readonly search: Search;
  readonly tree: ShownTree;
  readonly draft: Signal<Draft | undefined>;
  readonly work: Signal<EditWork | undefined>;
  readonly failure: Signal<string | undefined>;
  /** The current document, if the tab has had it at its latest version ever since it came to it. */
  inStep?: Editable;
  /** The path that the tab was sent to while it was behind the log, as by a linked tab. It is meant for the next version. */
  pathAhead?: Path;
}
