import type { Cursor } from '../../../engine/follow/cursor.ts';
import type { Source } from '../../../engine/source/source.ts';
import type { Workspace } from '../../workspace/workspace.ts';

/** All that a followed file has held. One tab writes it, and each tab's document grows from it. */
export interface Journal {
  readonly origin: { readonly handle: FileSystemFileHandle } | { readonly url: string; readonly servedAs?: string };
  /** The file as it was when following began, and the revision that names that. */
  readonly base: Source;
  readonly revision: string;
  /** How much of the base is whole lines. */
  readonly start: number;
  /** The lines after those. */
  readonly parts: readonly Source[];
  /** Of all those lines together. */
  readonly size: number;
  readonly cursor: Cursor;
  /** How often the file has been emptied or replaced. */
  readonly restarts: number;
  /** Why the last look at the file failed. */
  readonly trouble?: string;
}

interface Parts {
  /** A picked file, or a download that could not be saved. */
  bytes: { revision: string; blob: Blob; handle?: FileSystemFileHandle };
  index: { revision: string; blob: Blob };
  /** The start of a running download. */
  head: Blob;
  journal: Journal;
  /** Changes to have the journal's writer look at the file. */
  nudge: number;
}

export type SharedBlobs = ReturnType<typeof createSharedBlobs>;

/** What tabs hand each other of a document through the hub, without storing it. */
export function createSharedBlobs({ hold, held }: Workspace) {
  return {
    get: <Part extends keyof Parts>(part: Part, id: string) => held<Parts[Part]>(`${part}:${id}`),
    set: <Part extends keyof Parts>(part: Part, id: string, value: Parts[Part] | undefined) =>
      hold(`${part}:${id}`, value),
    clear(id: string): void {
      for (const part of ['bytes', 'index', 'head', 'journal']) hold(`${part}:${id}`, undefined);
    },
  };
}
