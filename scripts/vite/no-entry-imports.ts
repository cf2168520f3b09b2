import type { Plugin } from 'vite';

/**
 * Fails the build if a chunk imports an entry. WebKit does not count a worker's own script as loaded, and runs it a
 * second time; so does any browser when a development server gives the entry another address.
 */
export function noEntryImports(): Plugin {
  return {
    name: 'lode:no-entry-imports',
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const entries = new Set(chunks.filter(({ isEntry }) => isEntry).map(({ fileName }) => fileName));
      const faults = chunks.flatMap(({ fileName, imports, dynamicImports }) =>
        [...imports, ...dynamicImports]
          .filter((file) => entries.has(file))
          .map((entry) => `${fileName} imports ${entry}`),
      );
      if (faults.length > 0)
        this.error(`No chunk may import an entry, which could then run twice:\n${faults.join('\n')}`);
    },
  };
}
