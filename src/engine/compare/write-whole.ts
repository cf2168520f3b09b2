// A change whose value may be too large for a worker to load, and is copied in stretches.
import { readable } from '../../common/visible-text.ts';
import { LINE_FEED } from '../../kernel/assembly/scan/bytes.ts';
import type { JsonNode } from '../document/node.ts';
import { exportNode } from '../export/export-node.ts';
import { type Both, type CompareJob, SIDES } from './job.ts';
import { type Level, sideOf } from './level.ts';
import type { Part } from './part.ts';
import { type Change, templateOf } from './shared/change-text.ts';
import type { Format } from './shared/frame.ts';
import { countField, emptyTally, fieldName } from './shared/tally.ts';
import type { SideName } from './shared/types.ts';

const PREVIEW_BYTES = 200;
const COUNTED_AS = { add: 'added', remove: 'removed', replace: 'changed' } as const;

const encoder = new TextEncoder();

async function previewOf({ documents, signal }: CompareJob, side: SideName, node: JsonNode): Promise<string> {
  const { text, truncated } = await documents[side].text(node, { layout: 'compact', maxBytes: PREVIEW_BYTES, signal });
  const line = node.kind === 'stream' ? `[${text.replaceAll('\n', ',')}${truncated ? '' : ']'}` : text;
  return truncated ? `${line}…` : line;
}

async function* copyValue(
  { engine, documents, signal }: CompareJob,
  side: SideName,
  node: JsonNode,
): AsyncGenerator<Part> {
  const options = { format: 'json', compact: true, keepsNonFinite: true, signal } as const;
  for await (const bytes of exportNode(engine, documents[side], node, options)) {
    yield { bytes: bytes.at(-1) === LINE_FEED ? bytes.subarray(0, -1) : bytes };
  }
}

/** `level` is where the values are children, unless they are the roots. */
export async function* writeWhole(
  job: CompareJob,
  format: Format,
  change: Change,
  nodes: Partial<Both<JsonNode>>,
  level?: Level,
): AsyncGenerator<Part> {
  const { op, paths, key } = change;
  const recordDepth = level ? level.frame.recordDepth : 0;
  const isRecord = recordDepth === paths.old.length;
  const tally = { ...emptyTally(), changeCount: 1 };
  if (recordDepth === undefined) tally.changesOutsideRecords++;
  else if (isRecord) tally[COUNTED_AS[op]]++;
  else countField(tally, fieldName(paths.old, recordDepth));

  const [old, now] = await Promise.all(
    SIDES.map(async (side) => nodes[side] && sideOf(nodes[side], paths[side], await previewOf(job, side, nodes[side]))),
  );
  const depth = Math.max(0, paths.old.length - 1);
  const row = { is: op, depth, old, new: now, key: isRecord ? key : undefined, changesBefore: 0 };
  yield { rows: [row], tally, recordFields: level?.recordFields };

  for (const part of templateOf(format, change)) {
    const node = typeof part === 'string' ? undefined : nodes[part.side];
    if (typeof part === 'string') yield { bytes: encoder.encode(part) };
    else if (format === 'text') yield { bytes: encoder.encode(readable(row[part.side]?.parts[0]?.text ?? '')) };
    else if (node) yield* copyValue(job, part.side, node);
  }
}
