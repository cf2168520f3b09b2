import { HARD_RECORDS, OUTPUT, WRITE_LINE } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/index.ts';
import { argumentOf, IDENTITY, integerOf, signatureOf } from '../../jq/shared/expression.ts';
import { HINTS } from '../../jq/shared/natives.ts';
import { type BatchRequest, compileRequest } from './batch-request.ts';
import type { Begun } from './evaluate-records.ts';
import type { Outcome } from './evaluation.ts';
import { keysRepeat } from './keys-repeat.ts';
import type { Bytes, SinkOptions } from './line-sink.ts';
import { loadBatch } from './load-batch.ts';

export type LinesRequest = Omit<BatchRequest, 'effects'> & SinkOptions;

const EFFECTS = [{ code: WRITE_LINE, of: IDENTITY }];

/** Leaves the lines in the kernel. Undefined if so many records are hard, or give so much, that it is of no help. */
async function writeInKernel(batch: Begun, intermediate: boolean): Promise<Outcome | undefined> {
  const { kernel, request, compiled } = batch;
  const { partBytes = Number.POSITIVE_INFINITY } = request;
  kernel.exports.beginPass(0, 0, intermediate);
  if (!kernel.exports.tryBatch(compiled.fields, compiled.step)) return undefined;
  if (kernel.buffer(HARD_RECORDS).length === 0) return {};
  const { answerRecords } = await import('./evaluate-records.ts');
  const { bytes, ...outcome } = await answerRecords(batch, partBytes);
  if (bytes.length > partBytes) return undefined;
  const [answers] = kernel.putBytes(bytes);
  kernel.exports.beginPass(0, 0, intermediate);
  kernel.exports.replayBatch(compiled.fields, compiled.step, answers, compiled.answerStep);
  return outcome;
}

/** What some steps give for each record of a batch, as JSON Lines. */
export async function writeLines(
  kernel: QueryKernel,
  asked: LinesRequest,
  context: CallContext<Bytes>,
): Promise<Outcome & { bytes: Bytes }> {
  const last = asked.steps.at(-1) ?? IDENTITY;
  const hint = signatureOf(last) ?? '';
  const most = hint === '_at_most/1' ? integerOf(argumentOf(last)) : undefined;
  const combine = hint === '_in_runs/1' ? argumentOf(last) : undefined;
  const hints = { most, combine, joins: hint === '_joined/0' };
  const request = { ...asked, steps: HINTS.has(hint) ? asked.steps.slice(0, -1) : asked.steps, effects: EFFECTS };
  const compiled = await compileRequest(kernel, request);
  const batch = { kernel, request, compiled, text: await loadBatch(kernel, request) };

  // Merging only shortens the text, as its reader looks for repeated keys anyway. Where none repeat, joining does as well.
  const merges = signatureOf(combine) === '_merge/0';
  const isForKernel = compiled.share === 'all' && !(merges && keysRepeat(kernel, compiled));
  const outcome = isForKernel && (await writeInKernel(batch, !!(combine || request.intermediate)));
  if (outcome && (!combine || merges)) {
    if (hints.joins || merges) kernel.exports.joinObjects();
    return { ...outcome, bytes: kernel.buffer(OUTPUT).slice() };
  }
  const { combineOutput, writeRecords } = await import('./evaluate-records.ts');
  if (outcome) return { ...outcome, bytes: await combineOutput(kernel, request, hints, context) };
  if (compiled.share !== 'filter')
    return writeRecords({ ...batch, compiled: { ...compiled, share: 'none' } }, hints, context);
  kernel.exports.beginPass(0, 0, true);
  kernel.exports.runBatch(compiled.fields, compiled.step);
  return writeRecords(batch, hints, context);
}
