import type { Path } from '../document/node.ts';
import { formatPath } from '../document/path-syntax.ts';
import { isList, type RecordList, samplesOf } from './find-record-lists.ts';
import { awaitBoth, type CompareJob } from './job.ts';
import { formatPattern, type Marking, type Pattern, type Rule, ruleOf } from './shared/rules.ts';

const hides = (pattern: Pattern, { path }: RecordList) =>
  pattern.length <= path.length + 1 && pattern.every((step, depth) => step === null || step === path[depth]);

/** The ignored paths that no sampled record has. */
async function findUnfound(job: CompareJob, lists: readonly RecordList[]): Promise<readonly Pattern[]> {
  let patterns = job.ignore;
  for (const sample of lists.flatMap((list) => samplesOf(job.documents, list))) {
    if (patterns.length === 0) break;
    const isFound = await job.engine.call('findInRecords', { sample, patterns }, { signal: job.signal });
    patterns = patterns.filter((_, position) => !isFound[position]);
  }
  return patterns;
}

/** Whether either document has the pattern's path from its root, as far as that names its steps. */
async function isAtRoot({ documents, signal }: CompareJob, pattern: Pattern): Promise<boolean> {
  const path = pattern.slice(0, [...pattern, null].indexOf(null)) as Path;
  const trails = await awaitBoth((side) => documents[side].trailOf(path, { signal }));
  return trails.old.length === path.length || trails.new.length === path.length;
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

  const unfound = await findUnfound(job, lists);
  for (const pattern of job.ignore) {
    const isInRecords = !unfound.includes(pattern);
    const hidden = lists.filter((list) => hides(pattern, list));
    // Where the root holds the records, `.[0]` is each one's first item, and never the first record.
    const namesRecord = lists.some(
      ({ path, nodes }) => path.length === 0 && (isInRecords || (isList(nodes.old) && pattern[0] !== null)),
    );
    const isFromRoot = !namesRecord && !(isInRecords && hidden.length > 0);
    if (isFromRoot) markings.push({ pattern, isIgnored: true });
    for (const { path } of isFromRoot ? hidden : [])
      job.notices.add(`All the records in ${formatPath(path)} were ignored.`);
    if (!isInRecords && !(isFromRoot && (await isAtRoot(job, pattern)))) {
      const subject = lists.length > 0 ? 'None of the first records has' : 'Neither document has';
      job.notices.add(`${subject} ${formatPattern(pattern)}, which is to be ignored.`);
    }
  }
  return ruleOf(markings);
}
