import { computed, type Signal, signal } from '@preact/signals';
import type { JsonDocument } from '../../../engine/document/json-document.ts';
import type { EditedDocument } from '../../../engine/edit/edited-document.ts';
import {
  type DocumentEntry,
  type EditLog,
  editKey,
  type LogName,
  logKey,
  readingRevision,
  sourceOf,
} from '../../../workspace/state.ts';
import type { Hub } from '../../services/services.ts';
import type { HubSignals } from '../../workspace/hub-signals.ts';
import type { DocumentState } from '../life/document-state.ts';
import type { Edit } from './edit-action.ts';

/** A document as some state of its log makes it. */
export interface Version {
  readonly document: EditedDocument;
  readonly edits: readonly Edit[];
  readonly log: Pick<EditLog, 'id' | 'state'> | undefined;
}

/** A document that is indexed and does not grow, with the name that its edits are kept under. */
export interface Editable {
  readonly documentId: string;
  readonly original: JsonDocument;
  readonly name: LogName;
}

/** Pasted text has only a name, which the user may change. */
export const logSource = ({ entry }: Pick<DocumentState, 'entry'>) =>
  entry.origin.kind === 'text' ? entry.id : sourceOf(entry);

export const hasUnsavedEdits = (hub: Hub, log: EditLog) =>
  log.count > 0 && log.savedId !== hub.table('edits').get(editKey(log, log.count - 1))?.id;

export function editableOf({ entry, phase, following }: DocumentState): Editable | undefined {
  if ((phase.is !== 'ready' && phase.is !== 'reloading') || following?.hasBegun) return undefined;
  // The size guards the offsets against a release that converts a dialect otherwise.
  const version = `${phase.edition.slice(phase.edition.indexOf(':') + 1)} ${phase.document.source.size}`;
  return { documentId: entry.id, original: phase.document, name: { source: logSource({ entry }), version } };
}

export type Versions = ReturnType<typeof createVersions>;

/** Which version of the current document this tab shows, and which it should. */
export function createVersions({ hub, track }: HubSignals, state: () => DocumentState | undefined) {
  const versions = new WeakMap<JsonDocument, Signal<Version | undefined>>();

  function versionOf(original: JsonDocument): Signal<Version | undefined> {
    const version = versions.get(original) ?? signal();
    versions.set(original, version);
    return version;
  }

  let last: Editable | undefined;
  const editable = computed(() => {
    const now = state();
    const next = now && editableOf(now);
    if (next?.original !== last?.original) last = next;
    return last;
  });
  const logOf = (name: LogName) => track('editLogs', () => hub.table('editLogs').get(logKey(name)));
  const allLogs = () => track('editLogs', () => [...hub.table('editLogs').values()]);
  const log = computed(() => editable.value && logOf(editable.value.name));
  const shown = computed(() => editable.value && versionOf(editable.value.original).value);

  return {
    editable,
    log,
    logOf,
    allLogs,
    /** Whether a listed document has edits that are in no file. */
    isUnsaved: (entry: DocumentEntry) =>
      allLogs().some(
        (log) =>
          log.source === logSource({ entry }) &&
          log.version.startsWith(`${readingRevision(entry)} `) &&
          hasUnsavedEdits(hub, log),
      ),
    versionOf,
    /** Undefined until the document has been edited, or its stored edits have been laid over it. */
    shown,
    /** Whether the document has edits, and is on show without any of them. */
    isWaiting: computed(() => Boolean(log.value?.count) && shown.value?.log === undefined),
  };
}
