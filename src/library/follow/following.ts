import { holdSharedFolder } from '../../platform/browser/shared-folder.ts';
import { readRange } from './read-range.ts';
import { lookAtServed } from './served-file.ts';

/** What it takes of the network and of storage to follow a document. */
export const following = {
  readRange,
  lookAtServed,
  holdFolder: (id: string) => holdSharedFolder(`follow-${encodeURIComponent(id)}`),
};
