// A program that takes its inputs when it likes runs in one worker, on as much of them as it proves to need at a time.
import { LIMITS } from '../../document/limits.ts';
import type { Expression } from '../../jq/shared/expression.ts';
import { readSpan } from '../../source/read.ts';
import { sizeOf } from '../../source/source.ts';
import { assertLoadable, type OnFailure, settle } from '../plan/failures.ts';
import type { Job, Lines } from '../plan/job.ts';
import { encode } from '../plan/lines.ts';
import { readChunks } from '../plan/spool.ts';
import { countLines } from '../shared/line-feeds.ts';
import type { InputPart } from '../worker/run-in-order.ts';
import { asksForFile, fileNotKnown } from './each-file.ts';
import type { QueryInput, QueryInputs } from './query-input.ts';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

async function linesIn(job: Job, { document }: QueryInput, start: number, end: number): Promise<number> {
  let count = 0;
  for await (const chunk of readChunks(job, document.source, { start, end })) count += countLines(chunk);
  return count;
}

/** The line that jq is on once it has read all of the input. */
export async function lastLineOf(job: Job, input: QueryInput): Promise<number> {
  return (input.linesBefore ?? 0) + (await linesIn(job, input, 0, input.document.source.size));
}

async function* partsOf(
  job: Job,
  program: Expression,
  inputs: QueryInputs,
): AsyncGenerator<InputPart, void, undefined> {
  for await (const input of inputs) {
    const { document, name = null } = input;
    if (!document.complete) continue;
    if (asksForFile(program, input)) throw fileNotKnown();
    const { root, source } = document;
    const spans = root.kind === 'stream' ? [...document.batches(root, job.sizes.batchBytes)] : [root];
    let [linesBefore, counted] = [input.linesBefore ?? 0, 0];
    for (const [at, span] of spans.entries()) {
      assertLoadable(sizeOf(span));
      linesBefore += await linesIn(job, input, counted, span.start);
      const bytes = await readSpan(source, span);
      const goesOn = at < spans.length - 1 || (await linesIn(job, input, span.end, source.size)) > 0;
      yield { bytes: document.hasBadBytes ? encode(decoder.decode(bytes)) : bytes, name, linesBefore, goesOn };
      linesBefore += countLines(bytes);
      counted = span.end;
    }
    if (input.isLast) return;
  }
}

export async function* inOrder(
  job: Job,
  program: Expression,
  inputs: QueryInputs,
  nullInput: boolean,
  onFailure: OnFailure,
): Lines {
  const coming = partsOf(job, program, inputs);
  const parts: InputPart[] = [];
  const size = () => parts.reduce((total, { bytes }) => total + bytes.length, 0);
  let offset = 0;
  let isEnd = false;
  try {
    for (;;) {
      const request = { program, nullInput, parts, offset, isEnd };
      const { bytes, resume, ...outcome } = await job.engine.call('runInOrder', request, { signal: job.signal });
      if (outcome.log) job.onLog?.(outcome.log);
      if (bytes.length > 0) yield bytes;
      settle(job, outcome, undefined, onFailure);
      if (!resume) return;
      parts.splice(0, resume.part);
      ({ offset } = resume);
      // A run that needs much starts again only each time that it has been given as much more.
      const unread = size() - offset;
      const wanted = size() + (unread > job.sizes.literalBytes ? unread : 0);
      do {
        const next = await coming.next();
        if (next.done) isEnd = true;
        else parts.push(next.value);
        assertLoadable(size() - offset);
      } while (!isEnd && size() < Math.min(wanted, LIMITS.valueBytes / 2));
    }
  } finally {
    await coming.return();
  }
}
