// Packs bytes for tests, by programs that Lode's decoders share nothing with: 7-Zip, zstd and node-tar.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { crc32 } from 'hash-wasm';
import { create as createTar } from 'tar';
import { requireProgram } from '../../../../scripts/programs/find-program.ts';

/** Writes `files` in a new folder, and gives the file that `pack` makes of them. */
function packInFolder(files, pack) {
  const cwd = mkdtempSync(join(tmpdir(), 'lode-pack-'));
  try {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), contents);
    }
    const file = join(cwd, 'out.packed');
    pack(cwd, file, Object.keys(files));
    return readFileSync(file);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** 7-Zip reads names by the locale. */
const sevenZip = (files, ...switches) =>
  packInFolder(files, (cwd, file, names) => {
    const env = { ...process.env, LC_ALL: 'C.UTF-8' };
    execFileSync(requireProgram('7-zip'), ['a', ...switches, file, ...names], { cwd, env });
  });

/** Switches are 7-Zip's: `-mcrc=32` asks for SHA-256, and `-md=64k` for a small window. */
export const xz = (contents, ...switches) => sevenZip({ contents }, '-txz', '-mx=1', ...switches);

/** `-md=100k` makes the smallest blocks. */
export const bzip2 = (contents, ...switches) => sevenZip({ contents }, '-tbzip2', '-mx=3', ...switches);

/** `-mm=Deflate64` chooses a method, and `-pSECRET` encrypts. */
export const zip = (files, ...switches) => sevenZip(files, '-tzip', '-mx=3', '-mtm=off', ...switches);

/** Little-endian numbers, each given with its width in bytes. */
const fields = (...pairs) =>
  Buffer.concat(pairs.map(([width, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, width)));

/** One file, with every size and offset in a Zip64 field. 7-Zip uses those only past 4 GiB. */
export async function zip64(fileName, contents) {
  const [name, bytes] = [Buffer.from(fileName), Buffer.from(contents)];
  const packed = deflateRawSync(bytes, { level: 1 });
  const [version, isUtf8, deflate, firstDay, elsewhere] = [45, 0x800, 8, 0x21, 0xffffffff];
  const checksum = Number.parseInt(await crc32(bytes), 16);
  const sizes = fields([8, bytes.length], [8, packed.length]);
  const header = Buffer.concat([
    fields([2, version], [2, isUtf8], [2, deflate], [2, 0], [2, firstDay]),
    fields([4, checksum], [4, elsewhere], [4, elsewhere], [2, name.length]),
  ]);
  const member = Buffer.concat([
    fields([4, 0x04034b50]),
    header,
    fields([2, 20]),
    name,
    fields([2, 1], [2, 16]),
    sizes,
    packed,
  ]);
  const directory = Buffer.concat([
    fields([4, 0x02014b50], [2, version]),
    header,
    fields([2, 28], [2, 0], [2, 0], [2, 0], [4, 0], [4, elsewhere]),
    name,
    fields([2, 1], [2, 24]),
    sizes,
    fields([8, 0]),
  ]);
  return Buffer.concat([
    member,
    directory,
    fields([4, 0x06064b50], [8, 44], [2, version], [2, version], [4, 0], [4, 0]),
    fields([8, 1], [8, 1], [8, directory.length], [8, member.length]),
    fields([4, 0x07064b50], [4, 0], [8, member.length + directory.length], [4, 1]),
    fields([4, 0x06054b50], [2, 0], [2, 0], [2, 0xffff], [2, 0xffff], [4, elsewhere], [4, elsewhere], [2, 0]),
  ]);
}

/** One frame, with its checksum. With `windowLog` it claims that window and no size, as a pipe to `zstd --long` does. */
export function zstd(contents, { level = 3, windowLog = undefined } = {}) {
  const input = Buffer.from(contents);
  const options = [
    level < 0 ? `--fast=${-level}` : `-${level}`,
    windowLog ? `--long=${windowLog}` : `--stream-size=${input.length}`,
  ];
  return execFileSync(requireProgram('zstd'), options, { input, maxBuffer: 2 ** 30 });
}

/** A zstd frame that holds no data, as pzstd and the seekable format write. */
export const skippableFrame = (contents) =>
  Buffer.concat([fields([4, 0x184d2a50], [4, Buffer.byteLength(contents)]), Buffer.from(contents)]);

/** A name too long for ustar gets a pax header. */
export const tar = (files) =>
  packInFolder(files, (cwd, file, names) => createTar({ cwd, file, sync: true, portable: true, noMtime: true }, names));

/** A long name stands in an entry of its own. */
export const gnuTar = (files) => sevenZip(files, '-ttar', '-mm=gnu');
