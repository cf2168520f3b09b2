// jq keeps one member for a repeated key: the last value, in the first place.
import { AS_LINES, PAYLOAD_NONE, VIEW_KEY, VIEW_MEMBER } from '../../../kernel/assembly/query/codes.ts';
import { IDENTITY, type Steps } from '../shared/syntax/expression.ts';
import { parseSteps } from '../shared/syntax/parse.ts';
import type { Job, Lines } from './job.ts';
import { evaluate } from './job.ts';
import { onLines } from './list.ts';
import { childrenOf } from './records.ts';
import { sort } from './sort.ts';
import type { Located } from './value.ts';
import { sortedBy } from './value.ts';

const DISTINCT_MEMBERS = 'group_by(.[0]) | map([.[0][0], .[0][1], .[-1][2]]) | sort_by(.[1]) | .[]';

export async function hasRepeatedKeys(job: Job, object: Located): Promise<boolean> {
  if (object.node.childCount < 2) return false;
  const keys = { records: childrenOf(object, VIEW_KEY), steps: [], order: sortedBy(IDENTITY) };
  const unseen = { ...job, beginPass: () => () => {} };
  let distinct = 0;
  // With no payload, each distinct key comes out as one line feed.
  for await (const { bytes } of sort(unseen, keys, { payload: PAYLOAD_NONE, form: AS_LINES, distinct: true })) {
    distinct += bytes.length;
  }
  return distinct < object.node.childCount;
}

/** Runs the steps on an array of the members that jq would keep, each as `[key, position, value]`. */
export function onDistinctMembers(job: Job, steps: Steps, object: Located): Lines {
  const members = { records: childrenOf(object, VIEW_MEMBER), steps: [] };
  return onLines(job, steps, (job) => evaluate(job, parseSteps(DISTINCT_MEMBERS), members));
}
