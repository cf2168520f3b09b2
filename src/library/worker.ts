import { type CallContext, expose } from '../pool/index.ts';
import { type DownloadRequest, download } from './download/download.ts';
import type { DownloadProgress } from './download/progress.ts';
import { type Saving, saveCopy, saveIndex } from './storage/save.ts';

const tasks = {
  download: (request: DownloadRequest, context: CallContext<DownloadProgress>) => download(request, context),
  saveCopy: (saving: Saving, context: CallContext<number>) => saveCopy(saving, context),
  saveIndex,
};

export type LibraryTasks = typeof tasks;

expose(tasks);
