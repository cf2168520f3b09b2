import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { Span } from '../../engine/source/source.ts';
import { parseByteRange } from './byte-range.ts';
import type { Content, ServedFile } from './served-file.ts';

const READ_BYTES = 1 << 20;

async function* chunksOf(content: Content, { start, end }: Span): AsyncGenerator<Uint8Array> {
  for (let at = start; at < end; ) {
    const bytes = await content.read(at, Math.min(READ_BYTES, end - at));
    // This breaks the connection, rather than leave the browser waiting.
    if (bytes.length === 0) throw new Error('The file is shorter than it was.');
    at += bytes.length;
    yield bytes;
  }
}

async function send(request: IncomingMessage, response: ServerResponse, content: Content): Promise<unknown> {
  const { size, tag, restarts } = content;
  const etag = restarts === undefined ? `"${tag}"` : `"${tag}+${size}"`;
  if (restarts !== undefined) response.setHeader('Lode-Log-Restarts', restarts);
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
  // A log only grows, so it still has the bytes of each earlier version.
  const isMatch =
    ifMatch === '*' || ifMatch === `"${tag}"` || (restarts !== undefined && ifMatch.startsWith(`"${tag}+`));
  if (!isMatch) return response.writeHead(412).end();
  if (ifNoneMatch?.includes(etag)) return response.writeHead(304).end();

  const range = ifRange === etag ? parseByteRange(request.headers.range, size) : undefined;
  if (range === 'unsatisfiable') return response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
  const { start, end } = range ?? { start: 0, end: size };
  if (range) response.setHeader('Content-Range', `bytes ${start}-${end - 1}/${size}`);
  response.writeHead(range ? 206 : 200, { 'Content-Length': end - start });
  if (request.method === 'HEAD' || size === 0) return response.end();

  return pipeline(chunksOf(content, { start, end }), response);
}

/** Sends a file as it is now, or a range of it. `sirv` would label a `.gz` as encoded, and ignores `If-Range`. */
export async function sendFile(request: IncomingMessage, response: ServerResponse, file: ServedFile): Promise<void> {
  const content = await file.open({ isFollowed: 'lode-follow' in request.headers }).catch(() => undefined);
  if (!content) return void response.writeHead(404).end('The file has been moved or deleted.\n');
  await send(request, response, content).catch(() => response.destroy());
  await content.close();
}
