import { HASH, KEY } from '../../../kernel/assembly/fingerprint/codes.ts';
import { fingerprinter } from '../../../kernel/fingerprinter.ts';
import { readWhole } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import { Entries } from '../shared/entries.ts';
import { Numbering } from './align/numbering.ts';

/** Among a bucket of a large object's members, the share of its hash that comes from those overridden in a later batch. */
export async function sumOverridden(bucket: Source): Promise<bigint> {
  const entries = Entries.ofBytes(await readWhole(bucket));
  const bitsOf = (entry: number, field: number) =>
    (BigInt(entries.word(entry, field + 1)) << 32n) | BigInt(entries.word(entry, field));
  const names = new Numbering(KEY, entries.count);
  let sum = 0n;
  for (let entry = entries.count - 1; entry >= 0; entry--) {
    const known = names.count;
    if (names.numberOf(entries, entry) === known || entries.size(entry) === 0) continue;
    sum += fingerprinter().shareOf(bitsOf(entry, KEY), bitsOf(entry, HASH));
  }
  return sum;
}
