import { mapInOrder } from '../../pool/map-in-order.ts';
import { isContainer } from '../document/node.ts';
import { compareChildren, describeSteps, levelOf } from './compare-children.ts';
import { findRecordLists, isList, type RecordList } from './find-record-lists.ts';
import { awaitBoth, both, type CompareJob, inParallel } from './job.ts';
import { Level } from './level.ts';
import { refuseIfTooLong } from './list-children.ts';
import type { Part, Work } from './part.ts';
import { placeRules } from './place-rules.ts';
import type { Format } from './shared/frame.ts';
import { childRule, type Rule } from './shared/rules.ts';
import { addTally } from './shared/tally.ts';
import type { Summary } from './shared/types.ts';
import { writeWhole } from './write-whole.ts';

const AT_ROOT = { old: [], new: [], patched: [] };

/** Two scalars are compared as the only items of two arrays. */
async function* compareScalars(job: CompareJob, format: Format): AsyncGenerator<Work> {
  const { engine, documents, seed, signal } = job;
  const hashing = { seed, rule: undefined, keyParts: 0 };
  const windows = await awaitBoth(async (side) => {
    const { source, root } = documents[side];
    refuseIfTooLong(root, []);
    const batch = { kind: 'stream', start: root.start, end: root.end, firstIndex: 0, count: 1 } as const;
    const { bytes } = await engine.call('listEntries', { ...hashing, source, batch }, { signal });
    return { bytes, from: 0, beyond: 0 };
  });
  const aligned = await engine.call('alignWindow', { ...windows, mayGiveUp: false }, { signal });
  const frame = { ...hashing, container: undefined, paths: AT_ROOT, recordDepth: 0, key: undefined };
  if (aligned)
    yield* describeSteps(
      job,
      format,
      new Level(
        frame,
        both((side) => documents[side].root),
      ),
      aligned.steps,
    );
}

function compareRoots(job: CompareJob, format: Format, rule: Rule | undefined): AsyncGenerator<Work> {
  const roots = both((side) => job.documents[side].root);
  const { old, new: now } = roots;
  if (!isContainer(old.kind) && !isContainer(now.kind)) return compareScalars(job, format);
  if (isList(old) ? isList(now) : old.kind === now.kind) {
    const recordDepth = rule?.leadsToRecords ? undefined : 0;
    return compareChildren(job, format, levelOf(job, roots, { rule, paths: AT_ROOT, recordDepth, key: undefined }));
  }
  return writeWhole(job, format, { op: 'replace', paths: AT_ROOT, key: undefined }, roots);
}

function isIgnored({ path }: RecordList, root: Rule | undefined): boolean {
  let rule = root;
  for (const step of path) {
    rule = childRule(rule, step);
    if (rule?.isIgnored) return true;
  }
  return Boolean(rule?.any?.isIgnored);
}

/** Of a job whose changes have all been read. */
export function summaryOf({ tally, oldRecords, keyFlaws, notices }: CompareJob): Summary {
  const { added, removed, changed, changeCount, changesOutsideRecords } = tally;
  const fields = [...tally.fields].map(([field, count]) => ({ field, count }));
  return {
    records: { added, removed, changed, same: oldRecords - removed - changed },
    changeCount,
    changesOutsideRecords,
    fields: fields.sort((a, b) => b.count - a.count),
    keyFlaws,
    notices: [...notices],
  };
}

/** The outcome of a comparison, part by part and in order. */
export async function* findChanges(job: CompareJob, format: Format): AsyncGenerator<Part> {
  try {
    const lists = await findRecordLists(job.documents, { isKeyed: job.key.length > 0, signal: job.signal });
    const rule = await placeRules(job, lists);
    const compared = lists.filter((list) => !isIgnored(list, rule));
    job.oldRecords = lists.length > 0 ? compared.reduce((sum, { nodes }) => sum + nodes.old.childCount, 0) : 1;
    const run = async (work: Work, signal: AbortSignal) => (typeof work === 'function' ? work(signal) : work);
    // Every page comes after a part that needs no call.
    const options = { ...inParallel(job), ahead: 2 * inParallel(job).ahead };
    for await (const part of mapInOrder(compareRoots(job, format, rule), run, options)) {
      if (part.tally) addTally(job.tally, part.tally, part.recordFields);
      await part.spent?.close();
      yield part;
    }
  } finally {
    await Promise.all([...job.open].map((thing) => thing.close()));
  }
}
