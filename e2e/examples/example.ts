import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { test as base } from '../support/index.ts';

/** Starts an example as `npm run example` does, and makes its address the base of the test's own. */
export function testExample(name: string) {
  return base.extend({
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
    async baseURL({}, use) {
      const server = spawn(process.execPath, ['--import', 'tsx', 'examples/start.ts', name], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const exited = once(server, 'exit');
      const { value: address } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
      if (!address) throw new Error(`The ${name} example did not start.`);
      await use(address);
      server.kill();
      await exited;
    },
  });
}
