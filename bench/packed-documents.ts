// Packs the benchmark's documents with the programs that people use, at their default settings.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import type { BenchDocument } from './documents.ts';

export const PACKERS = { gzip: 'gz', zstd: 'zst', xz: 'xz', bzip2: 'bz2' };
export type Packer = keyof typeof PACKERS;

function packInto(path: string, packer: Packer, files: readonly string[]): void {
  const output = openSync(`${path}.part`, 'w');
  const { status, error } = spawnSync(packer, ['--stdout', ...files], { stdio: ['ignore', output, 'inherit'] });
  closeSync(output);
  if (status !== 0) throw new Error(`${packer} failed. Is it installed?`, { cause: error });
  renameSync(`${path}.part`, path);
}

export function packed(document: BenchDocument, packer: Packer): BenchDocument {
  const [name, path] = [`${document.name}.${PACKERS[packer]}`, `${document.path}.${PACKERS[packer]}`];
  if (!existsSync(path)) packInto(path, packer, [document.path]);
  return { ...document, name, path };
}

/** The document's first ten lines as one member, so many times over. */
export function manyMembers(document: BenchDocument, packer: Packer, count: number): string {
  const path = `${document.path}.${count}.${PACKERS[packer]}`;
  if (existsSync(path)) return path;
  const head = `${path}.head`;
  writeFileSync(
    head,
    `${readFileSync(document.path)
      .toString('utf8', 0, 2 ** 20)
      .split('\n', 10)
      .join('\n')}\n`,
  );
  packInto(head, packer, [head]);
  const member = readFileSync(head);
  rmSync(head);
  writeFileSync(path, Buffer.alloc(count * member.length, member));
  return path;
}
