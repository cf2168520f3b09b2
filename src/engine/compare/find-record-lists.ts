import type { JsonDocument } from '../document/json-document.ts';
import { isContainer, type JsonNode, type Path, type Row } from '../document/node.ts';
import { sizeOf } from '../source/source.ts';
import { awaitBoth, type Both, SIDES } from './job.ts';
import type { Sample } from './worker/sample-records.ts';

/** An array or a map that both documents have at one path, and whose children are records. */
export interface RecordList {
  readonly path: Path;
  readonly nodes: Both<JsonNode>;
}

/** An object with more members than this is a map. */
const MOST_FIELDS = 100;
/** How many objects are looked into, the outermost first. */
const MOST_WRAPPERS = 200;
const MEMBERS_TRIED = 3;
const SAMPLE_BYTES = 256 * 1024;
const MOST_SAMPLE_BYTES = 8 * 2 ** 20;

export const isList = ({ kind }: JsonNode) => kind === 'array' || kind === 'stream';
const isObject = ({ kind }: JsonNode) => kind === 'object';

/** Whether one leads into the other. */
const overlap = (a: Path, b: Path) => a.every((step, depth) => depth >= b.length || step === b[depth]);

interface Options {
  /** A key is for the items of a list, so a few objects that are alike are then looked into first. */
  readonly isKeyed: boolean;
  readonly signal?: AbortSignal;
}

/** Whether they are all objects, of which the first few have a field in common. */
async function areAlike(document: JsonDocument, members: readonly Row[], options: Options): Promise<boolean> {
  if (members.length < 2 || !members.every(isObject)) return false;
  const tried = members.slice(0, MEMBERS_TRIED).map((member) => document.children(member, 0, MOST_FIELDS, options));
  const [first = [], ...others] = await Promise.all(tried);
  return first.some(({ key }) => others.every((fields) => fields.some((field) => field.key === key)));
}

/** The root if it is a list or a map, and otherwise the lists of containers and the maps that only objects lead to. */
export async function findRecordLists(documents: Both<JsonDocument>, options: Options): Promise<RecordList[]> {
  const lists: RecordList[] = [];
  const waiting: RecordList[] = [{ path: [], nodes: { old: documents.old.root, new: documents.new.root } }];
  /** They are maps unless a list is found in them. */
  const possibleMaps: RecordList[] = [];
  let wrappers = 0;
  for (const candidate of waiting) {
    const { path, nodes } = candidate;
    const childrenOf = (count: number) => awaitBoth((side) => documents[side].children(nodes[side], 0, count, options));
    if (isList(nodes.old) && isList(nodes.new)) {
      const firsts = path.length > 0 && Object.values(await childrenOf(1)).flat();
      if (!firsts || firsts.some(({ kind }) => isContainer(kind))) lists.push(candidate);
    }
    if (nodes.old.kind !== 'object' || nodes.new.kind !== 'object' || wrappers++ >= MOST_WRAPPERS) continue;

    const members = await childrenOf(MOST_FIELDS);
    const isLarge = SIDES.some((side) => nodes[side].childCount > MOST_FIELDS);
    const alike = await awaitBoth(async (side) => !isLarge && areAlike(documents[side], members[side], options));
    if (isLarge || (!options.isKeyed && (alike.old || alike.new))) {
      lists.push(candidate);
      continue;
    }
    const isLone =
      path.length === 0 && SIDES.every((side) => members[side].length <= 1 && members[side].every(isObject));
    if (alike.old || alike.new || isLone) possibleMaps.push(candidate);
    const partners = new Map(members.new.map((member) => [member.key, member]));
    for (const [key, old] of new Map(members.old.map((member) => [member.key, member]))) {
      const partner = partners.get(key);
      if (key !== undefined && partner) waiting.push({ path: [...path, key], nodes: { old, new: partner } });
    }
  }
  for (const map of possibleMaps) if (!lists.some(({ path }) => overlap(path, map.path))) lists.push(map);
  return lists;
}

/** The first records of each side that has some, unless they are too large. */
export function samplesOf(documents: Both<JsonDocument>, { nodes }: RecordList): Sample[] {
  return SIDES.flatMap((side) => {
    const [batch] = documents[side].batches(nodes[side], SAMPLE_BYTES);
    return batch && sizeOf(batch) <= MOST_SAMPLE_BYTES ? [{ source: documents[side].source, batch }] : [];
  });
}
