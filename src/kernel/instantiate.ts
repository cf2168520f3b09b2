/** Starts a compiled kernel module. The modules are a few KB, so compiling them synchronously costs nothing. */
export function instantiate<Exports>(
  base64: string,
  imports?: WebAssembly.Imports,
): Exports & { memory: WebAssembly.Memory } {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  if (!WebAssembly.validate(bytes)) {
    throw new Error('Lode needs WebAssembly SIMD, which this browser lacks. Update it, or try another.');
  }
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
  return exports as Exports & { memory: WebAssembly.Memory };
}

const PAGE_BYTES = 65536;

/** Grows the memory to at least `bytes`. Growing detaches every view made before. */
export function reserve(memory: WebAssembly.Memory, bytes: number): void {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
}
