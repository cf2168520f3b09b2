import type { JsonDocument } from '../../document/json-document.ts';
import type { Source } from '../../source/source.ts';
import { BLOB_BATCH_BYTES, isReadFromBlob } from '../../source/source.ts';
import type { QueryEngine } from '../worker/tasks.ts';
import type { Job, JobOptions, Sizes } from './job.ts';
import { DEFAULT_SIZES } from './job.ts';
import { plan } from './planner.ts';

function sizesFor(source: Source | undefined): Sizes {
  return source && isReadFromBlob(source) ? { ...DEFAULT_SIZES, batchBytes: BLOB_BATCH_BYTES } : DEFAULT_SIZES;
}

export function createJob<Engine extends QueryEngine, Document extends JsonDocument | undefined>(
  engine: Engine,
  document: Document,
  options: JobOptions,
): Job<Engine, Document> {
  const { signal, onProgress, sizes = sizesFor(document?.source) } = options;
  let reached = 0;
  return {
    engine,
    document,
    sizes,
    signal,
    planner: plan,
    beginPass(bytes, share) {
      const start = reached;
      const width = (1 - start) * share * Math.min(1, bytes / (document?.source.size || 1));
      return (done) => {
        reached = Math.max(reached, start + width * Math.min(1, done / (bytes || 1)));
        onProgress?.(reached);
      };
    },
  };
}
