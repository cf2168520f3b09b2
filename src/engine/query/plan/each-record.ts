import { VIEW_TEXT, VIEW_VALUE, WRITE_LINE } from '../../../kernel/assembly/query/codes.ts';
import { isContainer } from '../../document/node.ts';
import { blobSource, sizeOf } from '../../source/source.ts';
import { QueryError } from '../shared/query-error.ts';
import { IDENTITY, type Steps } from '../shared/syntax/expression.ts';
import type { BatchInput } from '../worker/run-batch.ts';
import { isRuntimeError } from './failures.ts';
import type { Chunk, Job, Lines } from './job.ts';
import { evaluate } from './job.ts';
import { encode, joined } from './lines.ts';
import { batchOf, childrenOf, type LargeRecord, locate } from './records.ts';
import { assertLoadable, inputFor, type Pass, scan } from './scan.ts';
import { readChunks } from './spool.ts';
import type { Located, Records } from './value.ts';

const EFFECTS = [{ code: WRITE_LINE, of: IDENTITY }];

/** What the steps give for each record in turn. */
export async function* eachRecord(
  job: Job,
  steps: Steps,
  records: Records,
  onFailure?: Pass<never>['onFailure'],
): Lines {
  async function* takeApart({ row }: LargeRecord) {
    if (records.view === VIEW_TEXT) yield { bytes: encode(`${JSON.stringify(row.key)}:`) };
    try {
      for await (const bytes of evaluate(job, steps, locate(records, row))) yield { bytes };
    } catch (error) {
      if (!onFailure || !isRuntimeError(error)) throw error;
      onFailure(error, 1);
    }
  }

  const pass: Pass<{ bytes: Chunk }> = {
    steps,
    effects: EFFECTS,
    call: (request, signal) => job.engine.call('writeBatch', request, { signal }),
    onLargeRecord: records.view === VIEW_VALUE || records.view === VIEW_TEXT ? takeApart : undefined,
    onFailure,
  };
  for await (const { bytes } of scan(job, records, pass)) if (bytes.length > 0) yield bytes;
}

/** What the steps give for each value of one batch. */
export async function* eachValue(job: Job, steps: Steps, input: BatchInput): Lines {
  const { definitions, intermediate, signal } = job;
  const request = { ...input, steps, effects: EFFECTS, definitions, intermediate };
  const { bytes, log, failure } = await job.engine.call('writeBatch', request, { signal });
  if (log) job.onLog?.(log);
  if (bytes.length > 0) yield bytes;
  if (failure) throw new QueryError('runtime', failure.message);
}

/** What the steps give for a value that the query has worked out. */
export function onJson(job: Job, steps: Steps, ...json: (string | Chunk)[]): Lines {
  const source = blobSource(new Blob(json));
  return eachValue(job, steps, { source, batch: batchOf({ start: 0, end: source.size }) });
}

/** What the steps give for a node that is loaded whole, as it must be if the planner can make nothing of them. */
export async function* onWholeNode(job: Job, steps: Steps, value: Located): Lines {
  assertLoadable(job, value.node);
  yield* eachValue(job, steps, inputFor({ ...childrenOf(value), to: 1 }, batchOf(value.node)));
}

/** A node of any size, on one line. */
export async function* printNode(job: Job, value: Located): Lines {
  const { document, node } = value;
  if (sizeOf(node) <= job.sizes.batchBytes || (node.kind !== 'string' && !isContainer(node.kind))) {
    yield* onWholeNode(job, [], value);
  } else if (node.kind === 'string') {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    for await (const chunk of readChunks(job, document.source, node)) {
      yield document.hasBadBytes ? encode(decoder.decode(chunk, { stream: true })) : chunk;
    }
    yield encode('\n');
  } else if (node.kind === 'object') {
    yield* joined(eachRecord(job, [], childrenOf(value, VIEW_TEXT)), '{', '}\n');
  } else {
    yield* joined(eachRecord(job, [], childrenOf(value)));
  }
}
