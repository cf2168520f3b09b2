import { mapInOrder } from '../../pool/index.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import { type JsonNode, pathOf, type Trail } from '../document/node.ts';
import { sizeOf } from '../source/source.ts';
import { type Piece, pieceBytesFor, piecesOf, piecesOfChildren, progressAt } from '../tree/split-into-pieces.ts';
import type { Bounds, FieldProfile, Profile } from './shared/types.ts';
import type { Summary } from './worker/summarize.ts';
import type { ProfileEngine } from './worker/tasks.ts';

export interface ProfileOptions {
  /** The node to profile. By default, the root. */
  at?: Trail;
  signal?: AbortSignal;
  /** Gets the profile of the first records, and then of more and more. */
  onProgress?: (profile: Profile) => void;
  /** @internal */
  tuning?: { readonly pieceBytes?: number } & Partial<Bounds>;
}

const EXACT_VALUES = 10_000;
/** An object with more members than this is a collection of records, and not itself one. */
const MOST_MEMBERS_OF_RECORD = 100;
/** Summaries wait to be joined until there are this many, or they are this large. */
const JOIN_COUNT = 8;
const JOIN_BYTES = 2 ** 23;

function recordsOf({ kind, childCount }: JsonNode): Profile['recordsOf'] {
  const isCollection = kind === 'object' ? childCount > MOST_MEMBERS_OF_RECORD : kind === 'array' || kind === 'stream';
  return isCollection ? (kind as Profile['recordsOf']) : 'value';
}

function keysTo({ path }: Piece, isOneRecord: boolean) {
  const keys = path?.map((step) => (typeof step === 'string' ? step : null));
  if (isOneRecord) return keys;
  return keys?.length ? keys.slice(1) : undefined;
}

/**
 * A key that comes again in another piece of its object is counted twice, which could make up for an object that lacks
 * it. `paths` lead to the objects that were cut into pieces.
 */
function withoutDoubtfulRequired(fields: readonly FieldProfile[], paths: readonly (readonly (string | null)[])[]) {
  const childOf = (parent: number, step: string | null) =>
    fields.findIndex((field) => field.parent === parent && (field.anyKey ? step !== null : field.key === step));
  const cut = new Set(paths.map((path) => path.reduce((at, step) => (at < 0 ? at : childOf(at, step)), 0)));
  const isInDoubt = ({ parent }: FieldProfile) => cut.has(parent) && (fields[parent]?.types.object ?? 0) > 1;
  return fields.map((field) => (isInDoubt(field) ? { ...field, required: false } : field));
}

/** Describes every field of the records at a node, from all that has been indexed of them. */
export async function profileDocument(
  engine: ProfileEngine,
  document: JsonDocument,
  { at = [], signal, onProgress, tuning }: ProfileOptions = {},
): Promise<Profile> {
  const { source } = document;
  const { pieceBytes = pieceBytesFor(source), fields = LIMITS.profileFields, values = EXACT_VALUES } = tuning ?? {};
  const node = document.refresh(at.at(-1) ?? document.root);
  const subject = { path: pathOf(at), bytes: sizeOf(node), recordsOf: recordsOf(node) };
  const isOneRecord = subject.recordsOf === 'value';
  const pieces = await (isOneRecord ? piecesOf : piecesOfChildren)(document, node, { pieceBytes, signal });
  const cutObjects = pieces
    .filter(({ batch }) => batch.kind === 'object' && batch.firstIndex > 0)
    .map((piece) => keysTo(piece, isOneRecord))
    .filter((keys) => keys !== undefined);

  /** Summaries in groups that are worth joining. The first is alone, to be shown at once. */
  async function* summaryGroups(bounds: Bounds, from: number) {
    const summarize = async (piece: Piece, signal: AbortSignal) => {
      const request = { source, piece, pieceBytes, keys: keysTo(piece, isOneRecord), bounds };
      return { piece, summary: await engine.call('summarizePiece', request, { signal }) };
    };
    const waiting: Summary[] = [];
    for await (const { piece, summary } of mapInOrder(pieces.slice(from), summarize, {
      ahead: 2 * engine.size,
      signal,
    })) {
      waiting.push(summary);
      const isFull = waiting.length >= JOIN_COUNT || waiting.reduce((sum, { length }) => sum + length, 0) >= JOIN_BYTES;
      const isDue = piece !== pieces.at(-1) && (isFull || piece === pieces[0]);
      if (isDue) yield { group: waiting.splice(0), progress: progressAt(node, piece), isLast: false };
    }
    yield { group: waiting, progress: 1, isLast: true };
  }

  /**
   * The profile, or else how to count again. From any piece but the first it only scouts for more maps, so that many of
   * them cost one more pass, and not one each.
   */
  async function count(bounds: Bounds, from: number): Promise<Profile | { bounds: Bounds; from: number }> {
    const isScouting = from > 0;
    let soFar: Summary[] = [];
    let reached = from;
    for await (const { group, progress, isLast } of summaryGroups(bounds, from)) {
      const summaries = [...soFar, ...group];
      const transfer = summaries.map(({ buffer }) => buffer);
      const request = { summaries, bounds, isLast: isLast && !isScouting, isOneRecord };
      const joined = await engine.call('joinSummaries', request, { signal, transfer });
      if ('again' in joined) {
        const { again } = joined;
        if (!again.chosen) return { bounds: again, from: reached };
        return { bounds: isScouting ? bounds : again, from: 0 };
      }
      soFar = [joined.summary];
      reached += group.length;
      if (isScouting) continue;
      const recordCount = joined.fields[0]?.count ?? 0;
      const truncated = bounds.chosen !== undefined;
      const profile = { ...subject, recordCount, fields: joined.fields, truncated, progress };
      if (isLast) return { ...profile, fields: withoutDoubtfulRequired(profile.fields, cutObjects) };
      onProgress?.(profile);
    }
    return { bounds, from: 0 };
  }

  // Pieces may have kept different fields, so only counting again makes a map's figures, or the chosen fields', exact.
  let outcome = await count({ fields, values }, 0);
  while ('bounds' in outcome) outcome = await count(outcome.bounds, outcome.from);
  return outcome;
}
