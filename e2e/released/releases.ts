import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('.', import.meta.url));

/** The files that record a release, in a folder named for its commit. */
export const filesOf = (commit: string) => ({
  folder: join(FOLDER, commit),
  /** Playwright's storage state: both databases, local storage and the origin private file system. */
  storage: join(FOLDER, commit, 'storage.json.gz'),
  workspace: join(FOLDER, commit, 'lode-workspace.json'),
  surface: join(FOLDER, commit, 'surface.txt'),
});

export const RELEASES = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);
