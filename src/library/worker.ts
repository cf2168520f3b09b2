import type { Source } from '../engine/source/source.ts';
import { type CallContext, expose } from '../pool/index.ts';
import { type DownloadRequest, download } from './download/download.ts';
import type { DownloadProgress } from './download/progress.ts';
import { blobOf } from './storage/blob-of.ts';
import { type Saving, saveCopy, saveIndex } from './storage/save.ts';

const tasks = {
  download: (request: DownloadRequest, context: CallContext<DownloadProgress>) => download(request, context),
  saveCopy: async ({ bytes, ...saving }: Saving<Blob | Source>, context: CallContext<number>) =>
    saveCopy({ ...saving, bytes: bytes instanceof Blob ? bytes : await blobOf(bytes) }, context),
  saveIndex,
};

export type LibraryTasks = typeof tasks;

expose(tasks);
