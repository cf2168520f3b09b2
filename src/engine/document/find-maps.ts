// Tells a map, whose keys are data such as ids, from a record, whose keys are the names of fields.
// The table and the profile both ask here, so that they agree.
import { LIMITS } from './limits.ts';

/** A key, an item's index, or null for every item. Below a map, `ANY_KEY` is every member. */
export type Step = string | number | null;
export type MapPath = readonly Step[];

export const ANY_KEY = '*';

/** What has been seen at one place in the records. */
export interface Shape {
  /** Its values. */
  readonly count: number;
  /** Those that are objects with members. */
  readonly filled: number;
  readonly kinds: ReadonlySet<string>;
  /** It is known to be a map already. */
  readonly isMap: boolean;
  readonly children: ReadonlyMap<Step, Shape>;
}

/** UUIDs, hashes and other long tokens, perhaps after a prefix. Nobody names a field so. */
const TOKEN =
  /[\da-f]{8}-([\da-f]{4}-){3}[\da-f]{12}|(?=[a-f]{0,15}\d)[\da-f]{16}|^(?=(\D*\d){3})(?=.*\d[A-Za-z])[\dA-Za-z]{20,}$/i;
/** Numbers, dates, versions, paths and addresses. Columns are sometimes named so too. */
const DATUM = /^[-+v]?\d[\d\W_TZ]*$|[/\\@]/;
/** Such as `user1234`. Wide records have such names too. */
const NUMBERED = /\d{3}$/;
/** Only so much of a key is looked at. */
const KEY_CHARACTERS = 100;

const MOST = 0.9;
/** A key "hardly repeats" if it is in no more objects than this, on average. */
const HARDLY_REPEATED = 1.25;

function sizeOf({ children }: Shape): number {
  let size = children.size;
  for (const child of children.values()) size += sizeOf(child);
  return size;
}

/** Whether most members hold the same kind of value, nulls aside. */
function areAlike(members: readonly Shape[]): boolean {
  const kinds = members.map(({ kinds }) => [...kinds].filter((kind) => kind !== 'null')).filter(({ length }) => length);
  return [...new Set(kinds.flat())].some(
    (kind) => kinds.filter((own) => own.includes(kind)).length >= MOST * kinds.length,
  );
}

/** Whether most members are objects that have some key in common. */
function shareKey(members: readonly Shape[]): boolean {
  const counts = new Map<Step, number>();
  for (const { children } of members) for (const step of children.keys()) counts.set(step, (counts.get(step) ?? 0) + 1);
  return [...counts].some(([step, count]) => step !== null && count >= MOST * members.length);
}

/** `isRecord` asks for more proof, as a record that is taken for a map loses all its columns. */
function looksLikeMap(shape: Shape, isRecord: boolean): boolean {
  const keys = [...shape.children.keys()].filter((step) => typeof step === 'string');
  if (keys.length < 2) return false;
  const members = keys.flatMap((key) => shape.children.get(key) ?? []);
  const shareLike = (...patterns: RegExp[]) =>
    keys.filter((key) => patterns.some((pattern) => pattern.test(key.slice(-KEY_CHARACTERS)))).length / keys.length;
  const areTokens = shareLike(TOKEN) >= MOST;
  // Of the names of packages, only some have a scope.
  const areData = areTokens || shareLike(DATUM, NUMBERED) >= MOST || (keys.length >= 16 && shareLike(/\//) >= 0.25);

  // One object cannot show whether its keys come again.
  if (shape.filled <= 1) {
    if (isRecord) return false;
    if (areTokens || keys.length > 1000) return true;
    if (keys.length > (areData ? 7 : 100) && areAlike(members)) return true;
    // Members that are large use up the room for fields before many keys have been seen.
    return keys.length > 7 && shareKey(members) && sizeOf(shape) >= MOST * LIMITS.profileFields;
  }
  if (isRecord && (shareLike(TOKEN, DATUM) < MOST || members.some(({ count }) => count > shape.filled / 2)))
    return false;
  const repeats = members.reduce((sum, { count }) => sum + count, 0) / keys.length;
  const share = repeats / shape.filled;
  if (areTokens && (share <= 0.5 || keys.length > 100)) return true;
  if (repeats <= HARDLY_REPEATED) {
    if (keys.length > 100 || (areData && keys.length >= 4)) return true;
    if (shape.filled >= 4 && keys.length >= 16 && areAlike(members)) return true;
  }
  if (isRecord) return share <= 0.25 && sizeOf(shape) >= MOST * LIMITS.columns;
  if (areData) return (keys.length >= 20 && share <= 0.25) || sizeOf(shape) >= MOST * LIMITS.columns;
  return keys.length >= 50 && share <= 0.1 && areAlike(members);
}

/** The shapes as if they had been one. */
function merged(shapes: readonly Shape[]): Shape {
  if (shapes.length === 1 && shapes[0]) return shapes[0];
  const byStep = new Map<Step, Shape[]>();
  for (const { children } of shapes) {
    for (const [step, child] of children) {
      if (!byStep.get(step)?.push(child)) byStep.set(step, [child]);
    }
  }
  return {
    count: shapes.reduce((sum, { count }) => sum + count, 0),
    filled: shapes.reduce((sum, { filled }) => sum + filled, 0),
    kinds: new Set(shapes.flatMap(({ kinds }) => [...kinds])),
    isMap: shapes.some(({ isMap }) => isMap),
    children: new Map([...byStep].map(([step, same]) => [step, merged(same)])),
  };
}

/** The paths of all maps at and below a shape, those inside other maps too. */
export function findMaps(top: Shape, { isRecord }: { isRecord: boolean }): MapPath[] {
  const maps: MapPath[] = [];
  const visit = (shape: Shape, path: MapPath) => {
    const isMap = shape.isMap || looksLikeMap(shape, isRecord && path.length === 0);
    if (isMap) maps.push(path);
    const members: Shape[] = [];
    for (const [step, child] of shape.children) {
      if (isMap && typeof step === 'string') members.push(child);
      else visit(child, [...path, step]);
    }
    if (members.length > 0) visit(merged(members), [...path, ANY_KEY]);
  };
  visit(top, []);
  return maps;
}
