import { build } from 'vite';

/** Builds the app again as a new release would come: with every hashed file under another name. */
export async function buildNextVersion(outDir: string): Promise<void> {
  const rolldownOptions = { output: { hashCharacters: 'hex' as const } };
  await build({ logLevel: 'warn', build: { outDir, emptyOutDir: true, rolldownOptions }, worker: { rolldownOptions } });
}
