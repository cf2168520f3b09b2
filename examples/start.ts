// Builds one example and serves it: `npm run example sobel`.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { build } from 'vite';

const EXAMPLES = ['ssr', 'sobel', 'battleships'];

const name = process.argv[2] ?? '';
if (!EXAMPLES.includes(name)) {
  console.error(`Name an example: npm run example ${EXAMPLES.join('|')}`);
  process.exit(2);
}

const inExample = (path: string) => new URL(`${name}/${path}`, import.meta.url);
const config = { root: fileURLToPath(inExample('')), configFile: false, logLevel: 'warn' } as const;

async function buildServer() {
  const rolldownOptions = { input: ['server.ts', 'worker.ts'].map((file) => fileURLToPath(inExample(file))) };
  await build({
    ...config,
    ssr: { external: ['lode-json'] },
    build: { ssr: true, outDir: 'dist/server', rolldownOptions },
  });
  return (await import(inExample('dist/server/server.js').href)).renderPage;
}

await build({ ...config, worker: { format: 'es' }, build: { outDir: 'dist/client' } });
const sendFile = sirv(fileURLToPath(inExample('dist/client')));
const sendPage = existsSync(inExample('server.ts')) ? await buildServer() : sendFile;

const server = createServer((request, response) =>
  (request.url?.split('?')[0] === '/' ? sendPage : sendFile)(request, response),
);
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`));
