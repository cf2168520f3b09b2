// Packs bytes for tests, by programs that Lode's decoders share nothing with: 7-Zip, libzstd and node-tar.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { Zstd } from '@hpcc-js/wasm-zstd';
import SevenZip from '7z-wasm';
import { crc32, xxhash64 } from 'hash-wasm';
import { create as createTar } from 'tar';

async function sevenZip(files, ...switches) {
  const said = [];
  const { FS, callMain } = await SevenZip({ print: (line) => said.push(line), printErr: (line) => said.push(line) });
  for (const [name, contents] of Object.entries(files)) FS.writeFile(name, Buffer.from(contents));
  callMain(['a', ...switches, 'out.packed', ...Object.keys(files)]);
  if (!said.includes('Everything is Ok')) throw new Error(said.join('\n'));
  return Buffer.from(FS.readFile('out.packed'));
}

/** Switches are 7-Zip's: `-mcrc=32` asks for SHA-256, and `-md=64k` for a small window. */
export const xz = (contents, ...switches) => sevenZip({ contents }, '-txz', '-mx=1', ...switches);

/** `-md=100k` makes the smallest blocks. */
export const bzip2 = (contents, ...switches) => sevenZip({ contents }, '-tbzip2', '-mx=3', ...switches);

/** `-mm=Deflate64` chooses a method, and `-pSECRET` encrypts. Names have no folders. */
export const zip = (files, ...switches) => sevenZip(files, '-tzip', '-mx=3', ...switches);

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
export async function zstd(contents, { level = 3, windowLog = undefined } = {}) {
  const bytes = Buffer.from(contents);
  const frame = Buffer.from((await Zstd.load()).compress(bytes, level));
  const checksum = Buffer.from(await xxhash64(bytes), 'hex').reverse();
  const descriptor = frame[4];
  const isSingleSegment = (descriptor >> 5) & 1;
  const blocksAt = 6 - isSingleSegment + [isSingleSegment, 2, 4, 8][descriptor >> 6];
  const header = windowLog ? [0, (windowLog - 10) << 3] : [...frame.subarray(4, blocksAt)];
  header[0] |= 4;
  return Buffer.concat([frame.subarray(0, 4), Buffer.from(header), frame.subarray(blocksAt), checksum.subarray(0, 4)]);
}

/** A zstd frame that holds no data, as pzstd and the seekable format write. */
export const skippableFrame = (contents) =>
  Buffer.concat([fields([4, 0x184d2a50], [4, Buffer.byteLength(contents)]), Buffer.from(contents)]);

/** A name too long for ustar gets a pax header. */
export function tar(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'lode-tar-'));
  try {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), contents);
    }
    const file = join(cwd, 'out.packed');
    createTar({ cwd, file, sync: true, portable: true, noMtime: true }, Object.keys(files));
    return readFileSync(file);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** A long name stands in an entry of its own. */
export const gnuTar = (files) => sevenZip(files, '-ttar', '-mm=gnu');
