import { type FileHandle, open } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { parseByteRange } from './byte-range.ts';

const READ_BYTES = 1 << 20;

async function send(request: IncomingMessage, response: ServerResponse, file: FileHandle): Promise<unknown> {
  const stats = await file.stat({ bigint: true });
  const size = Number(stats.size);
  const etag = `"${[stats.ino, stats.size, stats.mtimeNs].map((part) => part.toString(36)).join('-')}"`;
  response.setHeaders(
    new Map([
      ['ETag', etag],
      ['Accept-Ranges', 'bytes'],
      // Whatever the file holds, the browser must neither run it nor keep a second copy in its cache.
      ['Content-Type', 'application/octet-stream'],
      ['Cache-Control', 'no-store'],
      // Tells the app that the file is on this machine, and can be read where it lies.
      ['Lode-Local-File', '1'],
    ]),
  );

  const { 'if-match': ifMatch = etag, 'if-range': ifRange = etag, 'if-none-match': ifNoneMatch } = request.headers;
  if (ifMatch !== etag && ifMatch !== '*') return response.writeHead(412).end();
  if (ifNoneMatch?.includes(etag)) return response.writeHead(304).end();

  const range = ifRange === etag ? parseByteRange(request.headers.range, size) : undefined;
  if (range === 'unsatisfiable') return response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
  const { start, end } = range ?? { start: 0, end: size };
  if (range) response.setHeader('Content-Range', `bytes ${start}-${end - 1}/${size}`);
  response.writeHead(range ? 206 : 200, { 'Content-Length': end - start });
  if (request.method === 'HEAD' || size === 0) return response.end();

  // If the file is cut short meanwhile, this breaks the connection rather than leave the browser waiting.
  const bytes = file.createReadStream({ start, end: end - 1, highWaterMark: READ_BYTES, autoClose: false });
  await pipeline(bytes, response, { end: false });
  return bytes.bytesRead === end - start ? response.end() : response.destroy();
}

/** Sends a file as it is now, or a range of it. `sirv` would label a `.gz` as encoded, and ignores `If-Range`. */
export async function sendFile(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> {
  const file = await open(path).catch(() => undefined);
  if (!file) return void response.writeHead(404).end('The file has been moved or deleted.\n');
  await send(request, response, file).catch(() => response.destroy());
  await file.close();
}
