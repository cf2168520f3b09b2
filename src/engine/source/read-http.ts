import type { HttpSource } from './source.ts';

/** Fills `target` from `offset` on, with one request. `If-Match` keeps out the bytes of any other version. */
export async function readHttp({ url, etag }: HttpSource, offset: number, target: Uint8Array): Promise<void> {
  if (target.length === 0) return;
  const headers = { Range: `bytes=${offset}-${offset + target.length - 1}`, 'If-Match': etag };
  const response = await fetch(url, { cache: 'no-store', headers }).catch(() => {
    throw new Error('The lode command that serves it has stopped.');
  });
  if (response.status !== 206 || !response.body) {
    await response.body?.cancel();
    throw new Error(response.status === 412 ? 'It has changed.' : `The server answered ${response.status}.`);
  }

  const reader = response.body.getReader();
  for (let filled = 0; filled < target.length; ) {
    const { value } = await reader.read();
    if (!value) throw new Error('The file is shorter than it was.');
    target.set(value, filled);
    filled += value.length;
  }
}
