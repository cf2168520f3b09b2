import { messageOf } from '../../common/message-of.ts';
import type { Owned } from '../../common/ownership.ts';
import { throttle } from '../../common/throttle.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { queryDocument } from '../../engine/query/query-document.ts';
import { parseRequest, type Request } from './query-request.ts';
import { recordAtPath } from './record-path.ts';
import type { Origin } from './shown-program.ts';
import { type Trial, whySlurpIsNeeded, worksTheOtherWay } from './slurp-trial.ts';

const MOST_LOG_CHARACTERS = 10_000;

export interface Run {
  /** A query waits until the whole document is indexed. One that needs Slurp has not been run. */
  readonly is: 'waiting' | 'running' | 'done' | 'stopped' | 'failed' | 'needs-slurp';
  readonly progress?: number;
  readonly ms?: number;
  readonly error?: string;
  /** What `debug` and `stderr` wrote. */
  readonly log?: string;
  /** Whether switching Slurp is what the program needs, or only another way to read it. */
  readonly switchingSlurp?: 'mends' | 'may-help';
}

export interface Result<Document = JsonDocument> {
  readonly document: Document;
  readonly origin: Origin;
}

interface Job extends Trial {
  /** As the address has it. */
  readonly query: string;
  /** False while the document is being indexed. */
  readonly isWhole: boolean;
  /** The user has been told that the program needs Slurp, and goes on without. */
  readonly isInsisted: boolean;
  onChange(change: Partial<Run>): void;
  onPreview(firstResults: Result): void;
}

export interface Outcome {
  readonly run: Run;
  readonly result?: Result<Owned<JsonDocument>>;
}

async function effectOfSwitching(job: Job, request: Request, hasFailed: boolean): Promise<Run['switchingSlurp']> {
  const works = hasFailed && (await worksTheOtherWay(job, request));
  if (works !== false) return works && request.slurp ? 'mends' : 'may-help';
  const isPath = !request.slurp && (await recordAtPath(job.document, request.program).catch(() => undefined));
  return isPath ? 'may-help' : undefined;
}

/**
 * Runs a request, unless it needs Slurp. That is tried first, as a run for each record goes on after every error.
 * A slurped run ends at its first, so the opposite mistake is soon found by making it.
 */
export async function runRequest(job: Job): Promise<Outcome> {
  const { engine, document, signal, onChange, onPreview } = job;
  const request = parseRequest(job.query);
  const { program, slurp } = request;
  const origin = { ...request, isOfStream: document.root.kind === 'stream' };
  const startedAt = performance.now();
  const mayNeedSlurp = !slurp && !job.isInsisted && origin.isOfStream;
  const reason = mayNeedSlurp && (await whySlurpIsNeeded(job, program));
  if (reason) return { run: { is: 'needs-slurp', error: reason, switchingSlurp: 'mends' } };
  if (!job.isWhole) return { run: { is: 'waiting' } };

  signal.throwIfAborted();
  onChange({ is: 'running', error: undefined, switchingSlurp: undefined });
  let log = '';
  const { document: results, error } = await queryDocument(engine, document, program, {
    slurp,
    signal,
    onPreview: (preview) => onPreview({ document: preview, origin }),
    onProgress: throttle((progress) => onChange({ progress })),
    onLog(more) {
      log = `${log}${more}\n`.slice(0, MOST_LOG_CHARACTERS);
      onChange({ log });
    },
  });
  const ms = performance.now() - startedAt;
  const switchingSlurp = await effectOfSwitching(job, request, error !== undefined);
  return {
    result: results && { document: results, origin: { ...origin, hasFailed: error !== undefined } },
    run: { is: error ? 'failed' : 'done', error: error && messageOf(error), ms, log, switchingSlurp },
  };
}
