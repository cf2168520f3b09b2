import { computed, signal } from '@preact/signals';
import type { LibraryRecord } from '../../library/storage/record.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { Services } from '../services/services.ts';
import type { HubSignals } from '../workspace/hub-signals.ts';
import type { Jobs } from '../workspace/jobs.ts';
import type { Tabs } from '../workspace/tabs.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { createDocumentLives } from './document-lives.ts';
import { followLinks } from './follow-links.ts';
import { followWorkspace } from './follow-workspace.ts';
import type { DocumentState } from './life/document-state.ts';
import { createFirstRows } from './loading/first-rows.ts';
import type { Dialog, ThisTab } from './loading/load-context.ts';
import { createSharedBlobs } from './loading/shared-blobs.ts';
import { createOpener } from './open.ts';
import { copyOf, listLine } from './status-line.ts';
import { createVersions } from './versions/versions.ts';

interface Needs extends Services {
  readonly navigation: Navigation;
  readonly workspace: Workspace;
  readonly jobs: Jobs;
  readonly tabs: Tabs;
  readonly hubSignals: HubSignals;
}

function followRecords({ library, page }: Services) {
  const records = signal<ReadonlyMap<string, LibraryRecord>>(new Map());
  async function read(): Promise<void> {
    const all = await library.allRecords().catch(() => []);
    records.value = new Map(all.map((record) => [record.id, record]));
  }
  library.onChange(read);
  page.on('return', read);
  return { records, firstRead: read() };
}

export type Documents = ReturnType<typeof createDocuments>;

/** The documents of one tab: opening them, the one that it is on, and their saved copies. */
export function createDocuments(needs: Needs) {
  const { navigation, workspace, page, jobs } = needs;
  const { documentId } = navigation;
  const { records, firstRead } = followRecords(needs);
  const lives = createDocumentLives(navigation);
  const tab: ThisTab = {
    ...needs,
    records,
    shared: createSharedBlobs(workspace),
    requestHeaders: new Map(),
    dialog: signal<Dialog>(),
    memberQuestions: signal([]),
    firstRows: createFirstRows(page),
    isOnShow: lives.isOnShow,
    follower: () => import('./follow/follower.ts'),
    pickAgain: (entry) => opener.pickFiles(entry),
  };
  const opener = createOpener(tab, lives, navigation);

  const actions = async () => (await import('./library-actions.ts')).createLibraryActions(tab, lives, navigation);

  /** A new tab starts on the document that another is on. */
  function joinOtherTabs(): void {
    if (documentId.peek() || opener.arriving.peek() || opener.refusal.peek()) return;
    const other = needs.tabs.all.peek().findLast(({ here, documentId }) => !here && documentId);
    if (other) navigation.navigate({ documentId: other.documentId }, { replace: true });
  }

  page.onFiles(opener.openFiles);
  documentId.subscribe(() => {
    opener.refusal.value = undefined;
  });
  void followWorkspace(tab, lives, navigation);
  followLinks(tab, lives, opener, navigation);
  Promise.all([workspace.ready.then(joinOtherTabs), firstRead])
    .then(async () => (await import('./after-first-screen.ts')).startChores(tab, lives, navigation))
    .catch(() => {});

  const versions = createVersions(needs.hubSignals, () => lives.current.value?.state.value);
  /** The document that this tab is on, with its edits, by the name that the workspace has for it. A new object as its index grows. */
  const current = computed((): (DocumentState & { readonly name: string }) | undefined => {
    const state = lives.current.value?.state.value;
    if (!state) return undefined;
    const { phase, entry } = state;
    const document = versions.shown.value?.document;
    const { name } = workspace.entryOf(entry.id) ?? entry;
    return { ...state, name, phase: document && phase.document ? { ...phase, document } : phase };
  });
  const indexed = computed(() => {
    const phase = current.value?.phase;
    return phase?.is === 'ready' || phase?.is === 'reloading' ? phase.document : undefined;
  });

  return {
    ...opener,
    /** For callers that are themselves loaded on demand. */
    actions,
    refresh: async (entry: DocumentEntry) => (await actions()).refresh(entry),
    keepOffline: async (entry: DocumentEntry) => (await actions()).keepOffline(entry),
    keepFresh: async (entry: DocumentEntry, on: boolean) => (await actions()).keepFresh(entry, on),
    remove: async (entry: DocumentEntry) => (await actions()).remove(entry),
    eraseEverything: async () => (await actions()).eraseEverything(),
    records: tab.records,
    dialog: tab.dialog,
    memberQuestions: tab.memberQuestions,
    firstRows: tab.firstRows,
    lives: lives.all,
    compared: lives.compared,
    current,
    /** The current document, once it is indexed and has its edits. */
    whole: computed(() => (versions.isWaiting.value ? undefined : indexed.value)),
    versions,
    /** Once it is indexed, if it has problems or notices. One that is followed may gain them. */
    withFindings: computed(() =>
      current.value && indexed.value && indexed.value.problemCount + indexed.value.notices.length > 0
        ? indexed.value
        : undefined,
    ),
    isFollowable: computed(() => current.value?.following !== undefined && !versions.log.value?.count),
    /** Whether rows are on their way. */
    isOpening: computed(() =>
      current.value
        ? current.value.phase.activity !== undefined
        : documentId.value !== undefined && workspace.connection.value === 'connecting',
    ),
    /** Whether the link names a document that this browser does not have. */
    isUnknown: computed(
      () =>
        documentId.value !== undefined &&
        workspace.connection.value !== 'connecting' &&
        !lives.current.value &&
        !workspace.entryOf(documentId.value),
    ),
    copyOf: (entry: DocumentEntry) => copyOf(tab, entry),
    listLine: (entry: DocumentEntry, now: number) => listLine(tab, entry, now, versions.isUnsaved(entry)),
    dismissMessage: () => lives.current.peek()?.dismissMessage(),
    /** The way to stop the work on a document, if there is one. */
    cancellerOf(id: string): (() => unknown) | undefined {
      const job = jobs.runningFor(id);
      return opener.arriving.value ? opener.cancelArrival : job && (() => jobs.cancel(job.key).catch(page.toastError));
    },
  };
}
