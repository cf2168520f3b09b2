import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { folderWith, LODE } from '../testing/run-lode.ts';

/** The `script` of util-linux gives a command a terminal. */
const hasTerminal = spawnSync('script', ['-qec', 'true', '/dev/null']).status === 0;

function onTerminal(args, variables = {}) {
  const cwd = folderWith({ 'a.json': '"\\u001b[2J\u009b\u202e"' });
  const env = { ...process.env, NO_COLOR: '', JQ_COLORS: '', NODE: process.execPath, LODE, ...variables };
  const command = `"$NODE" "$LODE" query ${args} a.json 2>/dev/null`;
  return spawnSync('script', ['-qec', command, '/dev/null'], { cwd, env, encoding: 'utf8' }).stdout;
}

const SHOWN = '\\u001b[2J\\u009b\\u202e';

test.skipIf(!hasTerminal).each([
  ['.', {}, `\x1b[0;32m"${SHOWN}"\x1b[0m\r\n`],
  ['-r .,1', { JQ_COLORS: ':::4' }, `${SHOWN}\r\n\x1b[4m1\x1b[0m\r\n`],
  ['-M .', {}, `"${SHOWN}"\r\n`],
  ['.', { NO_COLOR: '1' }, `"${SHOWN}"\r\n`],
  ['-C 1', { NO_COLOR: '1' }, '\x1b[0;39m1\x1b[0m\r\n'],
])("a terminal gets colours, but none of the document's controls: %s %j", (args, variables, shown) => {
  expect(onTerminal(args, variables)).toBe(shown);
});
