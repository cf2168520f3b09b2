import type { Batch } from '../document/node.ts';
import { type Chunks, type ExportJob, overParts, sourceOf, stepOf } from './job.ts';
import { batchesOf, columnsOf } from './rows.ts';
import { emptySurvey, mergeSurveys, typeOf } from './shared/parquet-types.ts';
import type { PlacedGroup } from './worker/encode-parquet.ts';

const MAGIC = 'PAR1';
/** Each column of each group costs an entry in the footer, so wide records must not make groups tiny. */
const FEWEST_ROWS = 4000;
/** The encoder's garbage makes a worker's heap grow by tens of MB, so only a few take part. */
const MOST_ENCODERS = 3;
/** A column that is short enough dies young, where a long one is kept until the heap has grown by hundreds of MB. */
const MOST_ROWS = 20_000;
/** Readers refuse a file without columns. */
const NO_COLUMNS = [{ name: 'value', path: [] }];

/** Three passes: the columns, then their types, then the row groups, each of which a worker encodes on its own. */
export async function* writeParquet(job: ExportJob): Chunks {
  const { engine, sizes, signal } = job;
  const found = await columnsOf(stepOf(job, 0, 0.05));
  const named = found.length > 0 ? found : NO_COLUMNS;
  const paths = named.map(({ path }) => path);
  const rows = Math.min(MOST_ROWS, sizes.cells / named.length);
  const cellsOf = (batch: Batch) => ({ ...sourceOf(job), batch, paths });

  let surveys = named.map(emptySurvey);
  const survey = (batch: Batch, signal: AbortSignal) => engine.call('surveyColumns', cellsOf(batch), { signal });
  for await (const more of overParts(stepOf(job, 0.05, 0.2), await batchesOf(job, rows, sizes.batchBytes), survey)) {
    surveys = more.map((next, column) => mergeSurveys(surveys[column] ?? next, next));
  }
  const columns = named.map(({ name }, column) => ({ name, type: typeOf(surveys[column] ?? emptySurvey()) }));

  const groups: PlacedGroup[] = [];
  const batches = await batchesOf(job, Math.max(rows, FEWEST_ROWS), sizes.rowGroupBytes);
  const encode = (batch: Batch, signal: AbortSignal) =>
    engine.call('encodeRowGroup', { ...cellsOf(batch), columns }, { signal });
  let offset = MAGIC.length;
  yield new TextEncoder().encode(MAGIC);
  for await (const { bytes, metadata } of overParts(stepOf(job, 0.2, 1), batches, encode, MOST_ENCODERS)) {
    groups.push({ offset, metadata });
    offset += bytes.length;
    yield bytes;
  }
  yield await engine.call('encodeFooter', { columns, groups }, { signal });
}
