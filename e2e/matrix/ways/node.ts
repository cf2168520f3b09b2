import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import { LODE } from '../../../src/cli/testing/run-lode.ts';
import { expect } from '../../support/index.ts';
import type { Form, Way } from '../types.ts';

async function run(file: string, form: Form, args: string[], { piped }: { piped: boolean }): Promise<string> {
  const member = form.member ? ['--member', form.member] : [];
  // `patch` has to be told that the document is stdin, and that it may be damaged, which is then no failure.
  const isPatch = args[0] === 'patch';
  // So has `diff`, whose status is one more, as the documents differ.
  const isDiff = args[0] === 'diff';
  // And `check`, which finds violations, and prints problems among them.
  const isCheck = args[0] === 'check';
  const input = piped ? (isPatch || isDiff || isCheck ? ['-'] : []) : [file];
  const child = spawn(process.execPath, [LODE, ...args, ...member, ...input]);
  // A command that fails may not read its input. Its status says so.
  if (piped) createReadStream(file).pipe(child.stdin.on('error', () => {}));
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  expect(status, stderr).toBe((isCheck || (form.problems > 0 && !isPatch) ? 1 : 0) + Number(isDiff));
  expect(stderr.match(/^.+:\d+:\d+: (?!notice)/gm) ?? [], stderr).toHaveLength(isCheck ? 0 : form.problems);
  return stdout;
}

export const command: Way = {
  surface: 'command',
  open: (rig, form, use) => use((...args) => run(rig.fileOf(form), form, args, { piped: false })),
};

export const stdin: Way = {
  surface: 'command',
  open: (rig, form, use) => use((...args) => run(rig.fileOf(form), form, args, { piped: true })),
};

export const api: Way = {
  surface: 'api',
  async open(rig, form, use) {
    // Not at the top, as the package is built only after the tests are listed.
    const { open } = await import('lode-json');
    const document = await open(rig.fileOf(form), { member: form.member });
    try {
      expect(document.problems).toHaveLength(form.problems);
      await use(document);
    } finally {
      await document.close();
    }
  },
};
