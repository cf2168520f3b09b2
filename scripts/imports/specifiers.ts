/** Static, bare and dynamic imports, and workers' scripts. Biome's formatting keeps them this regular. */
const IMPORT =
  /^(?:import|export)\b[^;'=]*?\bfrom '([^']+)'|^import '([^']+)'|\bimport\(\s*'([^']+)'|Worker\(\s*new URL\('([^']+)'/gm;

export function specifiersIn(source: string): string[] {
  return Array.from(source.matchAll(IMPORT), (match) => match.slice(1).join(''));
}
