import type { Address } from '../shared/address.ts';
import type { Chunks } from '../shared/chunks.ts';
import { DownloadError, statusError } from '../shared/failure.ts';
import {
  conditionalHeaders,
  continuedLength,
  isSameVersion,
  type RemoteVersion,
  remoteVersion,
} from '../shared/remote-version.ts';
import { Body } from './body.ts';
import type { Draft } from './draft.ts';
import { type LocalFile, localFile } from './local-file.ts';
import { looksLikePage } from './looks-like-page.ts';
import { sendRequest } from './send-request.ts';
import { withTimeLimit } from './time-limit.ts';

/** A resumed download asks again for this many bytes that it has. They must match: the last guard against a mix. */
const OVERLAP_BYTES = 4096;
const SNIFF_BYTES = 4096;
/** With any other status, even of success, the body is about the request and is not the thing asked for. */
const DOCUMENT_STATUSES = [200, 203];

/** How long to wait for the headers, and for each piece of the body. */
export interface Patience {
  readonly headersMs: number;
  readonly stallMs: number;
}

export interface Transfer {
  readonly address: Address;
  /** The version of the saved copy, if there is one. */
  readonly saved?: RemoteVersion;
  /** A file that `lode serve` offers is left where it lies if it is larger than this. */
  readonly copyLocalUpTo?: number;
  readonly patience: Patience;
  readonly draft: Draft;
  readonly signal: AbortSignal;
  /** `chunk` ends at byte `done`, and is valid only during the call. */
  onChunk?(chunk: Uint8Array<ArrayBuffer>, done: number, total: number | undefined): void;
}

/** `mismatch`: the server's bytes do not continue the draft. */
export type Ending = 'complete' | 'unchanged' | 'mismatch' | LocalFile;

/** Makes one request, for the rest of the draft if it can be resumed, and writes what comes. */
export async function attempt(transfer: Transfer): Promise<Ending> {
  const connection = new AbortController();
  try {
    return await receive({ ...transfer, signal: AbortSignal.any([transfer.signal, connection.signal]) });
  } finally {
    connection.abort();
  }
}

async function receive(transfer: Transfer): Promise<Ending> {
  const { address, saved, patience, draft, signal } = transfer;
  const resume = await resumePoint(draft);
  const conditions = { ...(saved && conditionalHeaders(saved)), ...(resume && { 'If-Range': resume.validator }) };
  const asking = sendRequest(address, { conditions, from: resume?.from }, signal);
  const { response, conditional } = await withTimeLimit(patience.headersMs, 'no-answer', asking);
  const { status, headers } = response;
  const body = new Body(response, patience.stallMs);

  if (status === 304 && saved) return 'unchanged';
  if (resume && status === 416) return 'mismatch';
  if (resume && status === 206) return continueDraft(transfer, resume, headers, body);
  if (!DOCUMENT_STATUSES.includes(status)) throw statusError(status);

  const local = localFile(address.url, headers);
  const { copyLocalUpTo = Number.POSITIVE_INFINITY } = transfer;
  // A copy of a log would be behind at once.
  if (local?.isLog && Number.isFinite(copyLocalUpTo)) return local;
  if (local && !saved && local.size > copyLocalUpTo) return local;

  const version = remoteVersion(headers);
  if (saved && !conditional && isSameVersion(saved, version)) return 'unchanged';
  const start = await body.peek((bytes) => bytes.length >= SNIFF_BYTES || bytes.some(isVisibleAscii));
  if (looksLikePage(start, version.contentType)) throw new DownloadError('web-page');
  await draft.restart(version);
  await draft.append(reported(transfer, body.chunks(), 0, version.length));
  return 'complete';
}

const isVisibleAscii = (byte: number) => byte > 0x20 && byte < 0x7f;

interface ResumePoint {
  readonly version: RemoteVersion;
  readonly validator: string;
  readonly from: number;
  readonly overlap: Uint8Array;
}

async function resumePoint(draft: Draft): Promise<ResumePoint | undefined> {
  const { version } = draft;
  if (!version?.rangeValidator) return undefined;
  const bytes = await draft.bytes();
  const from = bytes.size - OVERLAP_BYTES;
  if (from <= 0) return undefined;
  const overlap = new Uint8Array(await bytes.slice(from).arrayBuffer());
  return { version, validator: version.rangeValidator, from, overlap };
}

async function continueDraft(transfer: Transfer, resume: ResumePoint, headers: Headers, body: Body): Promise<Ending> {
  const { version, from, overlap } = resume;
  const length = continuedLength(headers, version, from);
  if (length === undefined) return 'mismatch';
  // A range of compressed bytes fails here, as the browser cannot decode it.
  const start = await body.peek((bytes) => bytes.length >= overlap.length).catch(() => undefined);
  transfer.signal.throwIfAborted();
  if (!start || !overlap.every((byte, at) => byte === start[at])) return 'mismatch';

  await transfer.draft.append(reported(transfer, body.chunks(overlap.length), from + overlap.length, length));
  const { size } = await transfer.draft.bytes();
  // A server may send less than the range asked for.
  if (size < length) throw new DownloadError('broken');
  return size === length ? 'complete' : 'mismatch';
}

async function* reported({ onChunk }: Transfer, chunks: Chunks, from: number, length = 0): Chunks {
  let done = from;
  for await (const chunk of chunks) {
    done += chunk.length;
    onChunk?.(chunk, done, done <= length ? length : undefined);
    yield chunk;
  }
}
