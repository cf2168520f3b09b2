import { formatPath } from '../document/path-syntax.ts';
import { isList, type RecordList, samplesOf } from './find-record-lists.ts';
import type { CompareJob } from './job.ts';
import { type Marking, type Pattern, type Rule, ruleOf } from './shared/rules.ts';

const hides = (pattern: Pattern, { path }: RecordList) =>
  pattern.length <= path.length + 1 && pattern.every((step, depth) => step === null || step === path[depth]);

/** The ignored paths that no sampled record has. They may be meant for what lies around the records. */
async function findOuterPatterns(job: CompareJob, lists: readonly RecordList[]): Promise<readonly Pattern[]> {
  let patterns = job.ignore;
  for (const sample of lists.flatMap((list) => samplesOf(job.documents, list))) {
    if (patterns.length === 0) break;
    const isFound = await job.engine.call('findInRecords', { sample, patterns }, { signal: job.signal });
    patterns = patterns.filter((_, position) => !isFound[position]);
  }
  return patterns;
}

/** The rule for the root: where records are, and what is ignored and what is the key in each. */
export async function placeRules(job: CompareJob, lists: readonly RecordList[]): Promise<Rule | undefined> {
  const markings: Marking[] = [];
  for (const { path, nodes } of lists) {
    markings.push({ pattern: path, holdsRecords: true });
    for (const pattern of job.ignore) markings.push({ pattern: [...path, null, ...pattern], isIgnored: true });
    const key = isList(nodes.old) ? job.key : [];
    for (const [part, steps] of key.entries()) markings.push({ pattern: [...path, null, ...steps], keyPart: part + 1 });
  }
  if (job.key.length > 0 && !lists.some(({ nodes }) => isList(nodes.old))) {
    job.notices.add(
      'The documents have no list of records in common, so the key was not used. Members are matched by name.',
    );
  }

  // In a list, `.[0]` is each record's first item, and never the first record. Only `.[]` can be meant for the list.
  const [only] = lists;
  const isRootList = only?.path.length === 0 && isList(only.nodes.old);
  for (const pattern of await findOuterPatterns(job, lists)) {
    if (isRootList && (pattern[0] !== null || pattern.length === 1)) continue;
    markings.push({ pattern, isIgnored: true });
    for (const { path } of lists.filter((list) => hides(pattern, list))) {
      job.notices.add(`All the records in ${formatPath(path)} were ignored.`);
    }
  }
  return ruleOf(markings);
}
