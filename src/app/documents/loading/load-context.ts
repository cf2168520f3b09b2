import type { ReadonlySignal, Signal } from '@preact/signals';
import type { Lent } from '../../../common/ownership.ts';
import type { ArchiveMember } from '../../../engine/document/findings.ts';
import type { Source } from '../../../engine/source/source.ts';
import type { RequestHeader } from '../../../library/shared/address.ts';
import type { LibraryRecord } from '../../../library/storage/record.ts';
import type { DocumentEntry } from '../../../workspace/state.ts';
import type { Services } from '../../services/services.ts';
import type { Jobs } from '../../workspace/jobs.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { DocumentLife, Load } from '../life/document-life.ts';
import type { FirstRows } from './first-rows.ts';
import type { SharedBlobs } from './shared-blobs.ts';

export type Dialog = { name: 'library' | 'problems' | 'reading' } | { name: 'address'; url?: string };

export interface MemberQuestion {
  readonly archive: string;
  readonly members: readonly ArchiveMember[];
  /** A sentence, if the archive is damaged and so may have had more. */
  readonly damage?: string;
  /** Without a member, opening is cancelled. */
  answer(member?: string): void;
}

export interface OpenedAddress {
  readonly url: string;
  readonly source: Source;
  readonly etag?: string;
}

/** The ways into following. Where it is due, the last three begin another load in the place of the one that they get. */
export interface Follower {
  loadFollowed(tab: ThisTab, load: Load): Promise<void>;
  offerAddress(tab: ThisTab, load: Load, opened: OpenedAddress): Promise<void>;
  offerFile(tab: ThisTab, load: Load, handle: FileSystemFileHandle): Promise<void>;
  followIfGrown(tab: ThisTab, load: Load, handle: FileSystemFileHandle): Promise<void>;
}

/** What every load in a tab works with. */
export interface ThisTab extends Services {
  readonly workspace: Workspace;
  readonly jobs: Jobs;
  readonly shared: SharedBlobs;
  /** The library's records by document id, as last read. Empty where storage is denied. */
  readonly records: ReadonlySignal<ReadonlyMap<string, LibraryRecord>>;
  /** By document id. They may be secrets, so they stay in this tab's memory. */
  readonly requestHeaders: Map<string, RequestHeader>;
  /** The dialog about documents that is open. */
  readonly dialog: Signal<Dialog | undefined>;
  /** The archives that wait for the user to choose one of their files. */
  readonly memberQuestions: Signal<readonly MemberQuestion[]>;
  readonly firstRows: FirstRows;
  isOnShow(life: Lent<DocumentLife>): boolean;
  /** Loads the code for following. */
  follower(): Promise<Follower>;
  /** Asks the user for a document's file, which becomes its new version. */
  pickAgain(entry: DocumentEntry): unknown;
}
