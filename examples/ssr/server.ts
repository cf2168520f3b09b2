import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createPool, Worker } from 'lode-json/pool';
import { FLIGHTS_PATH } from './flights.ts';
import { DELAYS, render } from './render.ts';
import type { Functions } from './worker.ts';

// These two paths are those of the build, where this file is dist/server/server.js.
const template = readFileSync(new URL('../client/index.html', import.meta.url), 'utf8');
const pool = createPool<Functions>({
  spawn: () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }),
});

export async function renderPage(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const origin = `http://127.0.0.1:${request.socket.localPort}`;
  const asked = Number(new URL(request.url ?? '/', origin).searchParams.get('minutes'));
  const minutes = DELAYS.find((delay) => delay === asked) ?? DELAYS[0];
  try {
    const report = await pool.call('reshape', { url: origin + FLIGHTS_PATH, minutes });
    response.setHeader('Content-Type', 'text/html');
    response.end(template.replace('<!--report-->', render(report, 'Node')));
  } catch (error) {
    response.writeHead(500).end(String(error));
  }
}
