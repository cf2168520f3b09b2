import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';

const FOLDERS = ['bench', 'docs', 'e2e', 'examples', 'public', 'scripts', 'src', 'sw'];
const NOT_ON_WINDOWS = /[<>:"\\|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

test('every file can be checked out on Windows and macOS', () => {
  const paths = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
  );
  expect(paths.filter((path) => NOT_ON_WINDOWS.test(basename(path)))).toEqual([]);
  const inOneCase = paths.map((path) => path.toLowerCase());
  expect(inOneCase.filter((path, at) => inOneCase.indexOf(path) !== at)).toEqual([]);
});
