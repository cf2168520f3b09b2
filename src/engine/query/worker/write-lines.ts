import { OUTPUT, WRITE_LINE } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/index.ts';
import { argumentOf, IDENTITY, integerOf, signatureOf } from '../../jq/shared/expression.ts';
import { HINTS } from '../../jq/shared/natives.ts';
import { type BatchRequest, compileRequest } from './batch-request.ts';
import type { Compiled } from './compile/compile.ts';
import type { Outcome } from './evaluation.ts';
import type { Bytes, SinkOptions } from './line-sink.ts';
import { loadBatch } from './load-batch.ts';
import { runBatch } from './run-batch.ts';

export type LinesRequest = Omit<BatchRequest, 'effects'> & SinkOptions;

const EFFECTS = [{ code: WRITE_LINE, of: IDENTITY }];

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
  const lowered = await compileRequest(kernel, request);
  // Objects that the kernel wrote would all have to be read again to be merged.
  const isMerged = hints.joins || signatureOf(combine) === '_merge/0';
  const compiled: Compiled = isMerged && lowered.share === 'all' ? { ...lowered, share: 'none' } : lowered;

  if (compiled.share === 'all') {
    const outcome = await runBatch(kernel, combine ? { ...request, intermediate: true } : request, compiled);
    if (!combine) return { ...outcome, bytes: kernel.buffer(OUTPUT).slice() };
    const { combineOutput } = await import('./evaluate-records.ts');
    return { ...outcome, bytes: await combineOutput(kernel, request, hints, context) };
  }
  const { writeRecords } = await import('./evaluate-records.ts');
  const text = await loadBatch(kernel, request);
  if (compiled.share === 'filter') {
    kernel.exports.beginPass(0, 0, true);
    kernel.exports.runBatch(compiled.fields, compiled.step);
  }
  return writeRecords({ kernel, request, compiled, text }, hints, context);
}
