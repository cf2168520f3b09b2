import { computed, effect, signal } from '@preact/signals';
import { watch } from '../../common/watch.ts';
import type { Problem } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { DamagedText } from '../../engine/edit/mend.ts';
import type { EditLog } from '../../workspace/state.ts';
import { inEffect } from '../documents/versions/edit-action.ts';
import { hasUnsavedEdits, logSource } from '../documents/versions/versions.ts';
import type { Draft } from './draft.ts';
import type { EditActions } from './edit-actions.ts';
import type { CurrentEdits, EditContext, EditWork } from './edit-context.ts';

export type Edits = ReturnType<typeof createEdits>;

/** What the page knows of edits at all times. All that makes them is loaded on demand. */
export function createEdits(needs: Omit<EditContext, 'draft' | 'work' | 'failure' | 'inStep'>) {
  const { documents, page, shown } = needs;
  const { versions } = documents;
  const context: EditContext = {
    ...needs,
    draft: signal<Draft>(),
    work: signal<EditWork>(),
    failure: signal<string>(),
  };
  let loading: Promise<EditActions> | undefined;
  const actions = () => {
    loading ??= import('./edit-actions.ts').then(({ createEditActions }) => createEditActions(context));
    return loading;
  };

  const due = computed(() => {
    const [editable, log] = [versions.editable.value, versions.log.value];
    return editable && log?.state !== versions.shown.value?.log?.state ? { editable, log } : undefined;
  });
  effect(() => {
    const [editable, isDue] = [versions.editable.value, due.value];
    const isKnown = needs.workspace.connection.value !== 'connecting';
    if (context.inStep !== editable) context.inStep = isKnown && !isDue ? editable : undefined;
  });
  needs.navigation.path.subscribe((path) => {
    const isSelectedHere = needs.selection.current.peek()?.path === path;
    context.pathAhead = due.peek() && !isSelectedHere ? path : undefined;
  });
  watch(
    () => due.value,
    (isDue) => isDue && actions().then(({ catchUp }) => catchUp(), page.toastError),
  );

  const changes = computed(() => inEffect(versions.shown.value?.edits ?? []));
  const isSaved = (log: EditLog) => !hasUnsavedEdits(needs.hub, log);

  /** The latest unsaved edits of this file that are not on show: it is another version, or is not indexed yet. */
  const setAside = computed(() => {
    const state = documents.current.value;
    const isOwn = (log: EditLog) => state && log.source === logSource(state) && log !== versions.log.value;
    const logs = versions.allLogs().filter((log) => isOwn(log) && !isSaved(log));
    return logs.sort((a, b) => a.editedAt - b.editedAt).at(-1);
  });

  return {
    actions,
    draft: context.draft,
    work: context.work,
    /** Why the stored edits could not be laid over the document. */
    failure: computed(() => (due.value ? context.failure.value : undefined)),
    dialog: signal<'changes' | 'save' | 'earlier'>(),
    log: versions.log,
    /** Those that are in effect, the oldest first. */
    changes,
    isSaved,

    current: computed((): CurrentEdits | undefined => {
      const [version, editable, entry] = [
        versions.shown.value,
        versions.editable.value,
        documents.current.value?.entry,
      ];
      if (!version || !editable || !entry) return undefined;
      const { document, log, edits } = version;
      const changeCount = changes.value.length;
      return { document, entry, changeCount, name: editable.name, state: log?.state, lastId: edits.at(-1)?.id };
    }),

    setAside,
    hasBar: computed(() => Boolean(versions.log.value ?? context.work.value)),

    /** False of a query's result, and of JSON in a string. */
    isOwn: (document: JsonDocument) => !shown.isResult.value && document === shown.document.value,

    /** Call this straight from a click. */
    async importPatch(): Promise<void> {
      const [picked] = await page.pickFiles({ multiple: false });
      if (picked && !(await (await actions()).applyPatch(picked.file))) page.toast('The patch changes nothing.');
    },
    damagedText: async (problem: Problem) => (await actions()).damagedText(problem),
    mend: async (damaged: DamagedText, typed: string) => (await actions()).mend(damaged, typed),
    noteSaved: async (saved: CurrentEdits, how: { overOriginal: boolean }) => (await actions()).noteSaved(saved, how),
  };
}
