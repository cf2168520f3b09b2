import { type Owned, owned } from '../../common/ownership.ts';
import { LINE_FEED } from '../../kernel/assembly/scan/bytes.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { openDocument } from '../input/open-document.ts';
import { blobSource } from '../source/source.ts';
import { createJob } from './plan/create-job.ts';
import type { Chunk } from './plan/job.ts';
import { Spool } from './plan/spool.ts';
import { type QueryOptions, runQuery } from './run-query.ts';
import { QueryError } from './shared/query-error.ts';
import type { QueryEngine } from './worker/tasks.ts';

const PREVIEW_BYTES = 256 * 1024;
/** A query that ends sooner than this shows no preview. */
const PREVIEW_INTERVAL_MS = 500;

export interface QueryDocumentOptions extends QueryOptions {
  /** Called with the first results while the query runs on, and again if there are more. */
  onPreview?: (firstResults: JsonDocument) => void;
}

export interface QueryResult {
  /** Undefined if the program gave nothing. One value is the root, and several are a stream. */
  readonly document?: Owned<JsonDocument>;
  /** Why the results end where they do, if the program failed. */
  readonly error?: QueryError;
}

/** Keeps the first bytes that it is shown, and opens them as a document from time to time. */
function startPreviews(engine: QueryEngine, { onPreview, signal }: QueryDocumentOptions) {
  const head = new Uint8Array(onPreview ? PREVIEW_BYTES : 0);
  let length = 0;
  let shown = 0;
  let stopped = false;
  const timer = setInterval(async () => {
    if (length <= 2 * shown) return;
    shown = length;
    const wholeLines = head.lastIndexOf(LINE_FEED) + 1;
    const source = blobSource(new Blob([head.subarray(0, wholeLines || length)]));
    // A preview that fails is only missed: the query meets the same fault and reports it.
    const preview = await openDocument(engine, source, { signal, partial: wholeLines === 0 }).catch(() => undefined);
    if (preview && !stopped) onPreview?.(preview);
  }, PREVIEW_INTERVAL_MS);
  return {
    add(chunk: Chunk) {
      const part = chunk.subarray(0, head.length - length);
      head.set(part, length);
      length += part.length;
    },
    stop() {
      stopped = true;
      clearInterval(timer);
    },
  };
}

/** Runs a jq program, and opens its results as a document. Rejects only if it is cancelled or storage fails. */
export async function queryDocument(
  engine: QueryEngine,
  document: JsonDocument,
  program: string,
  options: QueryDocumentOptions = {},
): Promise<QueryResult> {
  const spool = new Spool(createJob(engine, document, options));
  const previews = startPreviews(engine, options);
  let isHeld = false;
  const onHeld = (chunk: Chunk) => {
    isHeld = true;
    previews.add(chunk);
  };
  try {
    let error: QueryError | undefined;
    try {
      for await (const chunk of runQuery(engine, document, program, { ...options, onHeld })) {
        if (!isHeld) previews.add(chunk);
        await spool.write(chunk);
      }
    } catch (thrown) {
      if (!(thrown instanceof QueryError)) throw thrown;
      error = thrown;
    }
    const results = await spool.open();
    return { document: results && owned(results, () => spool.close()), error };
  } catch (error) {
    await spool.close();
    throw error;
  } finally {
    previews.stop();
  }
}
