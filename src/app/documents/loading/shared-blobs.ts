import type { Workspace } from '../../workspace/workspace.ts';

interface Parts {
  /** A picked file, or a download that could not be saved. */
  bytes: { revision: string; blob: Blob; handle?: FileSystemFileHandle };
  index: { revision: string; blob: Blob };
  /** The start of a running download. */
  head: Blob;
}

export type SharedBlobs = ReturnType<typeof createSharedBlobs>;

/** What tabs hand each other of a document through the hub, without storing it. */
export function createSharedBlobs({ hold, held }: Workspace) {
  return {
    get: <Part extends keyof Parts>(part: Part, id: string) => held<Parts[Part]>(`${part}:${id}`),
    set: <Part extends keyof Parts>(part: Part, id: string, value: Parts[Part] | undefined) =>
      hold(`${part}:${id}`, value),
    clear(id: string): void {
      for (const part of ['bytes', 'index', 'head']) hold(`${part}:${id}`, undefined);
    },
  };
}
