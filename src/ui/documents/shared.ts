import { held, hold } from '../workspace/connection.ts';

/** What tabs hand each other through the hub, without storing it. */
interface Shared {
  /** A picked file, or a download that could not be saved. */
  bytes: { revision: string; blob: Blob; handle?: FileSystemFileHandle };
  index: { revision: string; blob: Blob };
  /** The start of a running download. */
  head: Blob;
}

export function share<Part extends keyof Shared>(part: Part, id: string, value: Shared[Part] | undefined): void {
  hold(`${part}:${id}`, value);
}

export function shared<Part extends keyof Shared>(part: Part, id: string): Shared[Part] | undefined {
  return held(`${part}:${id}`);
}

export function unshare(id: string): void {
  for (const part of ['bytes', 'index', 'head'] as const) share(part, id, undefined);
}
