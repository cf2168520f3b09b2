// The ways to open a picked file that Lode is compared with. Each gives the number of records, where it knows it.

const peers = {
  async parse(file: File) {
    const text = await file.text();
    const parseLine = (line: string) => (line ? [JSON.parse(line)] : []);
    const value = file.name.endsWith('.jsonl') ? text.split('\n').flatMap(parseLine) : JSON.parse(text);
    return value.length ?? Object.keys(value).length;
  },

  /** The fastest that a page can read a file at all. */
  async read(file: File) {
    const reader = file.stream().getReader({ mode: 'byob' });
    let bytes = 0;
    for (let buffer = new ArrayBuffer(2 ** 20); ; ) {
      const { value, done } = await reader.read(new Uint8Array(buffer));
      if (done) break;
      bytes += value.length;
      buffer = value.buffer;
    }
    if (bytes !== file.size) throw new Error(`Read ${bytes} bytes of ${file.size}.`);
  },

  /** Unpacks, and keeps nothing. */
  async gunzip(file: File) {
    await file.stream().pipeThrough(new DecompressionStream('gzip')).pipeTo(new WritableStream());
  },

  async editor(file: File) {
    const { createJSONEditor } = await editorModule;
    const target = document.querySelector('main');
    createJSONEditor({ target, props: { content: { text: await file.text() }, mode: 'tree' } });
    do await new Promise(requestAnimationFrame);
    while (!target?.querySelector('.jse-json-node'));
  },
};

export type PeerName = keyof typeof peers;

declare global {
  interface Window {
    /** Resolves when the peer has opened the next file picked. */
    openWith(peer: PeerName): Promise<{ ms: number; records?: number }>;
  }
}

const editorAddress = new URL('editor.js', location.href).href;
const editorModule = import(/* @vite-ignore */ editorAddress).catch(() => undefined);

window.openWith = async (peer) => {
  const input = document.querySelector('input');
  await new Promise((picked) => input?.addEventListener('change', picked));
  const records = await peers[peer](input?.files?.[0] as File);
  return { ms: performance.now() - window.pickedAt, records };
};
