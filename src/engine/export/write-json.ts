import { readSpan } from '../source/read.ts';
import { type Chunk, type Chunks, type ExportJob, isList, overParts } from './job.ts';
import { type Stretch, stretchesOf } from './split-for-layout.ts';
import type { Layout } from './worker/lay-out.ts';

const encoder = new TextEncoder();

/** The records, each after one separating byte. */
async function* layOutRecords(job: ExportJob, layout: Layout): Chunks {
  const { engine, document, node, sizes } = job;
  const { source } = document;

  async function layOut(stretch: Stretch, signal?: AbortSignal): Promise<{ bytes: Chunk; rest?: Stretch }> {
    const { depth } = stretch;
    if (depth === undefined) return { bytes: await readSpan(source, stretch) };
    return engine.call('layOut', { ...stretch, ...layout, source, depth, mostOutput: sizes.outputBytes }, { signal });
  }

  for await (let part of overParts(job, await stretchesOf(job, isList(node)), layOut)) {
    for (; part.rest; part = await layOut(part.rest, job.signal)) yield part.bytes;
    yield part.bytes;
  }
}

/** JSON or JSON Lines. Only white space changes, save that NaN and Infinity are written as jq writes them. */
export async function* writeJson(job: ExportJob): Chunks {
  const pretty = job.format === 'json' && !job.compact;
  const makesArray = job.format === 'json' && isList(job.node);
  let isEmpty = true;
  if (makesArray) yield encoder.encode('[');
  for await (const bytes of layOutRecords(job, { pretty, makesArray, keepsNonFinite: job.keepsNonFinite })) {
    if (bytes.length === 0) continue;
    yield isEmpty ? bytes.subarray(1) : bytes;
    isEmpty = false;
  }
  if (makesArray) yield encoder.encode(pretty && !isEmpty ? '\n]\n' : ']\n');
  else if (!isEmpty) yield encoder.encode('\n');
}
