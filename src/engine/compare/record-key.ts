import { KEY } from '../../kernel/assembly/fingerprint/codes.ts';
import type { Path } from '../document/node.ts';
import { bytesSource } from '../source/source.ts';
import type { CompareJob } from './job.ts';
import { Entries } from './shared/entries.ts';
import { ruleOf } from './shared/rules.ts';
import type { SideName } from './shared/types.ts';

/** The JSON text of each part of a record's key, found through the index. It is empty if the record lacks that part. */
export function readKeyParts({ documents, key, signal }: CompareJob, side: SideName, record: Path): Promise<string[]> {
  const document = documents[side];
  return Promise.all(
    key.map(async (part) => {
      const path = [...record, ...part];
      const trail = await document.trailOf(path, { signal });
      const row = trail.at(-1);
      // `trailOf` also takes a name for an index, which a key does not.
      const isFound = row && path.every((step, depth) => step === (trail[depth]?.key ?? trail[depth]?.index));
      return isFound ? (await document.text(row, { layout: 'compact', signal })).text : '';
    }),
  );
}

/** The hash that the kernel gives a key, for a record that is too large for it. */
export async function hashKey({ engine, seed, signal }: CompareJob, parts: readonly string[]): Promise<number[]> {
  const source = bytesSource(new TextEncoder().encode(`[${parts.map((part) => part || 'null')}]`));
  const rule = ruleOf(parts.map((_, part) => ({ pattern: [null, part], keyPart: part + 1 })));
  const batch = { kind: 'stream', start: 0, end: source.size, firstIndex: 0, count: 1 } as const;
  const { bytes } = await engine.call('listEntries', { source, batch, seed, rule, keyParts: parts.length }, { signal });
  return [...Entries.ofBytes(bytes).words.subarray(KEY, KEY + 2)];
}
