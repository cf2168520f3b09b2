import { sizeOf } from '../../source/source.ts';
import {
  type CheckedPiece,
  type CheckRequest,
  type GroupName,
  groupKey,
  type ListedViolation,
  nameGroup,
  type PieceRequest,
  type Stretch,
  sendDuty,
  type Window,
} from '../shared/requests.ts';
import type { Rule } from '../shared/rule.ts';
import { causeOf } from '../shared/wording.ts';
import { findViolations, pathTo } from './find-violations.ts';
import { loadPiece } from './load-piece.ts';
import { prepare } from './prepared-schema.ts';

/** Counts violations by group, for each stretch of about `stretchBytes`. Nothing is kept of any one of them. */
export async function checkPiece(
  request: CheckRequest & { readonly stretchBytes: number; readonly stopsAtFirst: boolean },
): Promise<CheckedPiece> {
  const { batch, stretchBytes, stopsAtFirst } = request;
  const groups: GroupName[] = [];
  const positions = new Map<string, number>();
  const stretches: Stretch[] = [];
  /** Where each group's pair is in the last stretch. */
  const pairs = new Map<number, number>();
  const ofChild: number[] = [];
  const ofLarge = await findViolations(request, {
    breach(breach, field) {
      const key = groupKey(breach, field);
      const position = positions.get(key) ?? groups.push(nameGroup(breach, field)) - 1;
      positions.set(key, position);
      ofChild.push(position);
    },
    after(token, at, { values }) {
      const end = Math.min(values.endOf(token), sizeOf(batch));
      let stretch = stretches.at(-1);
      if (!stretch || end - stretch.start > stretchBytes) {
        const start = values.startOf(batch.kind === 'object' ? token - 2 : token);
        stretch = { start, end, firstIndex: at, count: 0, tallies: [] };
        stretches.push(stretch);
        pairs.clear();
      }
      [stretch.end, stretch.count] = [end, at + 1 - stretch.firstIndex];
      const { tallies } = stretch;
      for (const position of ofChild.splice(0)) {
        const pair = pairs.get(position) ?? tallies.push(position, 0) - 2;
        pairs.set(position, pair);
        tallies[pair + 1] = (tallies[pair + 1] ?? 0) + 1;
      }
      return stopsAtFirst;
    },
  });
  return { groups, stretches, ofLarge: ofLarge.map(sendDuty) };
}

export interface ListRequest extends CheckRequest {
  readonly firsts?: ReadonlyMap<number, number>;
  /** Only those of this group count. */
  readonly groupKey?: string;
  readonly windows: readonly Window[];
}

/** Finds the violations of a stretch again: how many start in each window, and the ones that it asks for. */
export async function listViolations(request: ListRequest) {
  const found = request.windows.map((window) => ({ window, count: 0, listed: [] as ListedViolation[] }));
  await findViolations(request, {
    breach(breach, field, suspect, { values }) {
      if (request.groupKey !== undefined && groupKey(breach, field) !== request.groupKey) return;
      const start = request.batch.start + values.startOf(suspect.token);
      for (const each of found) {
        const { window, listed } = each;
        if (start < window.start || start >= window.end) continue;
        if (each.count++ < window.skip || listed.length >= window.take) continue;
        const cause = causeOf(breach, values.show(suspect.token));
        listed.push({ path: pathTo(suspect), start, cause, groupKey: groupKey(breach, field) });
      }
    },
    after: () => false,
  });
  // As text, many small objects cross to the caller several times as fast.
  return found.map(({ count, listed }) => ({ count, listed: JSON.stringify(listed) }));
}

/** How many of the items pass a rule, the large one aside. */
export async function countContained(request: PieceRequest & { readonly rule: number }): Promise<number> {
  const rule = (await prepare(request.schema)).rules.all[request.rule] as Rule;
  const { judge, each } = await loadPiece(request);
  let count = 0;
  each((token, _, isLarge) => {
    if (!isLarge && judge.passes(rule, token)) count++;
    return false;
  });
  return count;
}

/** Which of `const` and `enum` the batch's one value fails. */
export async function failedChoices(request: PieceRequest & { readonly rule: number }): Promise<string[]> {
  const rule = (await prepare(request.schema)).rules.all[request.rule] as Rule;
  const { judge } = await loadPiece(request);
  return judge.simpleBreaches(rule, judge.values.scan()).map(({ keyword }) => keyword);
}
