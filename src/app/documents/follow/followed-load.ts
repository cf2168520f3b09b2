import { batch } from '@preact/signals';
import { messageOf } from '../../../common/message-of.ts';
import { closeOnAbort, type Lent } from '../../../common/ownership.ts';
import { visible } from '../../../common/visible-text.ts';
import { watch } from '../../../common/watch.ts';
import type { GrowingDocument } from '../../../engine/follow/growing-document.ts';
import { readSpan } from '../../../engine/source/read.ts';
import type { Load } from '../life/document-life.ts';
import type { Following } from '../life/document-state.ts';
import type { ThisTab } from '../loading/load-context.ts';
import { loadDocument } from '../loading/load-document.ts';
import type { Journal } from '../loading/shared-blobs.ts';
import { linesOf } from './journal.ts';
import { openJournal } from './open-journal.ts';
import { writeJournal } from './write-journal.ts';

const NUDGE_EVERY_MS = 2000;

/** Its files go when no tab follows it any more, though the hub may still have the journal. */
async function isReadable({ base, parts }: Journal): Promise<boolean> {
  const files = [base, ...parts].filter(({ kind }) => kind !== 'blob');
  return Promise.all(files.map((file) => readSpan(file, { start: 0, end: 1 }))).then(Boolean, () => false);
}

/** Shows a document from the journal that tabs share, or else from `first`, and keeps it growing while the load lasts. */
export async function loadFollowed(tab: ThisTab, load: Load, first?: Journal, mode: Following['mode'] = 'on') {
  const { shared, library } = tab;
  const { life, signal } = load;
  const { id } = life.entry;
  await tab.workspace.ready;
  const folder = closeOnAbort(signal, await (await library.following()).holdFolder(id));
  const known = shared.get('journal', id);
  const journal = known ?? first;
  for (const file of [journal?.base, tab.records.peek().get(id)?.copy])
    if (file && 'path' in file) closeOnAbort(signal, library.holdFile(file.path));
  const isGone = !journal || (known && !(await isReadable(known)));
  signal.throwIfAborted();
  if (isGone) {
    shared.set('journal', id, undefined);
    return loadDocument(tab, load);
  }
  if (!shared.get('journal', id)) shared.set('journal', id, journal);

  const growing = closeOnAbort(signal, await openJournal(tab, load, journal));
  load.send({ is: 'fell-back', fallback: undefined });
  new FollowedLoad(tab, load, growing, folder.path).start(journal, mode);
}

/** Keeps one tab's document level with the journal, and offers to write that while following is on. */
class FollowedLoad {
  readonly #tab: ThisTab;
  readonly #load: Load;
  readonly #id: string;
  readonly #growing: Lent<GrowingDocument>;
  readonly #folder: () => Promise<string>;
  #mode: Following['mode'] = 'off';
  #pausing = new AbortController();
  /** The journal that the document was last brought up to. */
  #taken: Journal | undefined;
  #isTaking = false;
  #failure: string | undefined;

  constructor(tab: ThisTab, load: Load, growing: Lent<GrowingDocument>, folder: () => Promise<string>) {
    this.#tab = tab;
    this.#load = load;
    this.#id = load.life.entry.id;
    this.#growing = growing;
    this.#folder = folder;
  }

  get #journal(): Journal | undefined {
    return this.#tab.shared.get('journal', this.#id);
  }

  start({ revision }: Journal, mode: Following['mode']): void {
    const { life, signal } = this.#load;
    this.#resume(mode);
    watch(
      () => this.#journal,
      (journal) => {
        if (journal?.revision !== revision) return life.load((next) => loadDocument(this.#tab, next));
        this.#growing.readFrom(journal.base);
        return this.#take();
      },
      signal,
    );
  }

  readonly #toggle = (): void => {
    if (this.#mode !== 'off') {
      this.#pause();
      return;
    }
    this.#resume('asked');
    void this.#take();
  };

  #pause(): void {
    this.#pausing.abort();
    this.#mode = 'off';
    this.#show();
  }

  #resume(mode: Following['mode']): void {
    const { jobs, page, shared } = this.#tab;
    const id = this.#id;
    this.#pausing = new AbortController();
    this.#mode = mode;
    const signal = AbortSignal.any([this.#load.signal, this.#pausing.signal]);
    const job = {
      key: `follow:${id}`,
      verb: 'Following',
      name: this.#load.life.entry.name,
      documentId: id,
      signal,
    } as const;
    // It ends only if the journal has gone, or the hub refuses it.
    jobs
      .runOnce(job, (work) => writeJournal(this.#tab, id, this.#folder, work.signal))
      .catch(page.toastError)
      .then(() => signal.aborted || this.#pause());

    const isReadElsewhere = () => jobs.runningFor(id)?.here === false;
    const timer = setInterval(
      () => !page.isHidden && isReadElsewhere() && shared.set('nudge', id, Date.now()),
      NUDGE_EVERY_MS,
    );
    closeOnAbort(signal, { close: () => clearInterval(timer) });
    this.#show();
  }

  async #take(): Promise<void> {
    if (this.#isTaking) return;
    this.#isTaking = true;
    const { life, send, signal } = this.#load;
    for (let journal = this.#journal; journal && journal !== this.#taken; journal = this.#journal) {
      if (this.#mode === 'off' || signal.aborted) break;
      this.#failure = await this.#growing.extend(linesOf(journal), signal).then(() => undefined, messageOf);
      const hasRestarted = journal.restarts > (this.#taken?.restarts ?? 0);
      this.#taken = journal;
      const text = `${life.entry.name} was emptied or replaced. Its earlier records are kept, and the new ones follow them.`;
      batch(() => {
        if (hasRestarted) send({ is: 'told', message: { tone: 'info', text } });
        send({ is: 'described', facts: { size: journal.size } });
        this.#show();
      });
    }
    this.#isTaking = false;
  }

  #show(): void {
    const mode = this.#mode;
    const trouble = this.#failure ?? this.#taken?.trouble;
    // Without the size, as a screen reader tells of each change.
    const line = trouble ? `No new records. ${trouble}` : `Following ${this.#load.life.entry.name}`;
    const status = mode === 'off' ? undefined : visible(line);
    this.#load.send({ is: 'followed', following: { mode, status, hasBegun: true, toggle: this.#toggle } });
  }
}
