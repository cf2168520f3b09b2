import { type Both, both, type CompareJob, SIDES, type Sided } from './job.ts';
import { readKeyParts } from './record-key.ts';
import { joinKey } from './shared/join-key.ts';
import { FLAWS_TOLD, type KeyFlaw } from './shared/types.ts';
import type { Flawed } from './worker/join-bucket.ts';

const KINDS = ['repeated', 'missing'] as const;

type Flaws = Both<Record<KeyFlaw['is'], Flawed>>;

/** Adds up the records of one list that have no key, or that of an earlier one. */
export class KeyFlaws {
  readonly #all: Flaws = both(() => ({ repeated: { count: 0, first: [] }, missing: { count: 0, first: [] } }));

  add(more: Flaws): void {
    for (const side of SIDES) {
      for (const is of KINDS) {
        const [known, { count, first }] = [this.#all[side][is], more[side][is]];
        const earliest = [...known.first, ...first].sort((a, b) => a - b).slice(0, FLAWS_TOLD);
        this.#all[side][is] = { count: known.count + count, first: earliest };
      }
    }
  }

  /** Adds them to those of the job's other lists. */
  async report(job: CompareJob, lists: Both<Sided>): Promise<void> {
    for (const side of SIDES) {
      for (const is of KINDS) {
        const { count, first } = this.#all[side][is];
        if (count === 0) continue;
        const place = job.keyFlaws.findIndex((flaw) => flaw.is === is && flaw.side === side);
        const [known] = place < 0 ? [] : job.keyFlaws.splice(place, 1);
        const examples = [...(known?.examples ?? [])];
        for (const index of first.slice(0, FLAWS_TOLD - examples.length)) {
          const path = [...lists[side].path, index];
          examples.push(is === 'missing' ? { path } : { path, key: joinKey(await readKeyParts(job, side, path)) });
        }
        job.keyFlaws.push({ is, side, count: count + (known?.count ?? 0), examples });
      }
    }
  }
}
