import type { Plugin } from 'vite';

/** Has V8 compile the page's script as it loads, on another thread, and not function by function in the first open. */
export function compileHint(): Plugin {
  return {
    name: 'lode:compile-hint',
    generateBundle: {
      // The hint counts only as the first line, and Vite puts a line of its own before any banner.
      order: 'post',
      handler(_, bundle) {
        const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
        const initial = chunks.filter(({ isEntry }) => isEntry).flatMap((entry) => [entry.fileName, ...entry.imports]);
        for (const chunk of chunks) {
          if (initial.includes(chunk.fileName)) chunk.code = `//# allFunctionsCalledOnLoad\n${chunk.code}`;
        }
      },
    },
  };
}
