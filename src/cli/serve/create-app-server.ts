import { createHash } from 'node:crypto';
import { createServer, type Server } from 'node:http';
import { basename, resolve } from 'node:path';
import sirv from 'sirv';
import { CONTENT_SECURITY_POLICY } from '../../platform/content-security-policy.ts';
import { refusalOf } from './guards.ts';
import { sendFile } from './send-file.ts';
import { ServedFile } from './served-file.ts';

const SECURITY_HEADERS = new Map([
  ['Content-Security-Policy', `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`],
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Referrer-Policy', 'no-referrer'],
  ['X-Content-Type-Options', 'nosniff'],
]);

/** The same file has the same address in every run, so the app knows it again; two files of one name do not. */
export function routeOf(file: string): string {
  const id = createHash('sha256').update(resolve(file)).digest('hex').slice(0, 12);
  return `/files/${id}/${encodeURIComponent(basename(file))}`;
}

/** Serves the built app in `appFolder`, and `files`, and nothing else. */
export function createAppServer(appFolder: string, files: string[]): Server {
  const fileAt = new Map(
    [...new Set(files.map((file) => resolve(file)))].map((file) => [routeOf(file), new ServedFile(file)]),
  );
  // `dev` looks at the disk on each request, so the app can be rebuilt or upgraded while this runs.
  const sendApp = sirv(appFolder, {
    dev: true,
    etag: true,
    setHeaders(response, path) {
      if (path.startsWith('/assets/')) response.setHeader('Cache-Control', 'max-age=31536000, immutable');
    },
  });

  const server = createServer((request, response) => {
    response.setHeaders(SECURITY_HEADERS);
    const file = fileAt.get(request.url?.split('?')[0] ?? '');
    const refusal = refusalOf(request, { isForFile: file !== undefined });
    if (refusal) return response.writeHead(refusal.status, { 'Content-Type': 'text/plain' }).end(`${refusal.reason}\n`);
    if (file) return sendFile(request, response, file);
    // The app's files are small, and `sirv` throws on a range that ends before it starts.
    delete request.headers.range;
    return sendApp(request, response);
  });
  return server.on('close', () => Promise.all([...fileAt.values()].map((file) => file.close())));
}
