import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BUILT_APP } from '../e2e/support/app-server.ts';
import { judged, printTable } from './support/report.ts';

/** The page's script and all that it imports statically, which the build lists for preloading. */
export function benchFirstScreen(): void {
  const read = (path: string) => readFileSync(join(BUILT_APP, path));
  const scripts = [...String(read('index.html')).matchAll(/(?:src|href)="([^"]+\.js)"/g)];
  if (scripts.length === 0) throw new Error('The built page names no script.');
  const kilobytes = scripts.reduce((sum, [, path = '']) => sum + gzipSync(read(path)).length / 1000, 0);
  const print = printTable('Script needed for the first screen', ['Files', 'Gzipped (≤ 60 KB)']);
  print(String(scripts.length), judged(`${kilobytes.toFixed(1)} KB`, kilobytes <= 60));
}
