import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer } from 'vite';
import { expect, test } from '../support/index.ts';
import { CHECKOUT, createConsumer, installedCommand, NPM, run } from './consumer.ts';
import { expectWorkingCommand } from './expect-working-command.ts';
import { snippetsIn } from './snippets.ts';

const manual = readFileSync(join(CHECKOUT, 'docs/api.md'), 'utf8');
const snippets = snippetsIn(manual);
const named = (...files) => files.map((name) => snippets.find(({ file }) => file === name));
const inNode = named('read.js', 'count.js', 'patch.js', 'diff.js', 'validate.js', 'sum.js');
const inBrowser = named('count.js', 'patch.js', 'diff.js', 'validate.js', 'sum.js', 'tab.js');
let consumer = '';

// In one worker, so that the package is installed once.
test.describe.configure({ mode: 'default' });

test.beforeAll(async () => {
  consumer = await createConsumer(async (folder) => {
    const packed = await run(folder, ...NPM, 'pack', CHECKOUT, '--silent', '--ignore-scripts');
    return `./${packed.trim()}`;
  });
  writeFileSync(join(consumer, 'users.json'), /```json\n(.*?)```/s.exec(manual)[1]);
  for (const { file, code } of snippets) {
    writeFileSync(join(consumer, file), code);
    writeFileSync(
      join(consumer, `${file}.html`),
      `<link rel="icon" href="data:,"><script type="module" src="./${file}"></script>`,
    );
  }
});

test.afterAll(() => rmSync(consumer, { recursive: true, force: true }));

async function expectOutput(context, site, { file, output }) {
  const page = await context.newPage();
  const printed = [];
  page.on('console', (message) => message.type() === 'log' && printed.push(message.text()));
  await page.goto(`${site}${file}.html`);
  await expect.poll(() => printed, { message: file }).toEqual(output);
  await page.close();
}

test('the packed command queries a file, and serves the app with it open', async ({ page }) => {
  await expectWorkingCommand(consumer, page);
});

test('the snippets run in Node, which then exits, and their types check', async () => {
  expect(new Set([...inNode, ...inBrowser])).toEqual(new Set(snippets.filter(({ output }) => output)));
  for (const { file, output } of inNode) expect(await run(consumer, 'node', file)).toBe(`${output.join('\n')}\n`);

  writeFileSync(
    join(consumer, 'idle.js'),
    `import 'lode-json'; import 'lode-json/pool'; import 'lode-json/hub';
     console.log(process.report.getReport().workers.length);`,
  );
  expect(await run(consumer, 'node', 'idle.js')).toBe('0\n');

  writeFileSync(
    join(consumer, 'misuse.ts'),
    `import { open } from 'lode-json';
     import type { Pool } from 'lode-json/pool';
     import { connect } from 'lode-json/hub';
     // @ts-expect-error
     open(42);
     // @ts-expect-error
     (pool: Pool<typeof import('./worker.js').functions>) => pool.call('sum', 'text');
     // @ts-expect-error
     connect({});`,
  );
  const options = ['--noEmit', '--strict', '--checkJs', '--module', 'nodenext', '--lib', 'es2023,dom'];
  const files = ['misuse.ts', ...snippets.map(({ file }) => file)];
  expect(await run(consumer, ...installedCommand(CHECKOUT, 'typescript', 'tsc'), ...options, ...files)).toBe('');
});

test("the snippets run in a consumer's Vite build", async ({ context, app }) => {
  const input = inBrowser.map(({ file }) => join(consumer, `${file}.html`));
  await build({ root: consumer, logLevel: 'warn', build: { rolldownOptions: { input } } });
  app.root = join(consumer, 'dist');
  for (const snippet of inBrowser) await expectOutput(context, app.url, snippet);
});

test("the snippets run on Vite's development server, in the page and on the server", async ({ context }) => {
  const server = await createServer({ root: consumer, logLevel: 'warn', server: { host: '127.0.0.1', port: 0 } });
  try {
    await server.listen();
    for (const snippet of inBrowser) await expectOutput(context, server.resolvedUrls.local[0], snippet);
    writeFileSync(
      join(consumer, 'render.js'),
      `import { open } from 'lode-json';
       export const html = await (await open(new Blob(['["<p>"]']))).get([0]);`,
    );
    expect((await server.ssrLoadModule('/render.js')).html).toBe('<p>');
  } finally {
    await server.close();
  }
});
