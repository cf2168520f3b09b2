import { RESTARTS_HEADER } from '../download/local-file.ts';
import { send } from '../download/send-request.ts';
import type { Address } from '../shared/address.ts';
import { FOLLOW_HEADER } from './served-file.ts';

interface RangeRequest {
  readonly address: Address;
  /** Of a file of `lode serve`: the `ETag` that its log began with. */
  readonly servedAs?: string;
  readonly offset: number;
  readonly length: number;
  readonly signal: AbortSignal;
}

const PATIENCE_MS = 60_000;

/** `lode serve` no longer has the log that was being read. Recognise it by its name. */
class LogLostError extends Error {
  override readonly name = 'LogLostError';
}

/** Reads a stretch of what an address has now: fewer bytes, or none, where that ends. */
export async function readRange({ address, servedAs, offset, length, signal }: RangeRequest) {
  const ofLog = servedAs ? { ...FOLLOW_HEADER, 'If-Match': servedAs } : undefined;
  const range = { Range: `bytes=${offset}-${offset + length - 1}`, ...ofLog };
  const response = await send(address, range, AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]));
  if (!response) throw new Error(servedAs ? 'The lode command has stopped.' : 'The server cannot be reached.');
  const { status, headers } = response;
  const restarts = servedAs ? Number(headers.get(RESTARTS_HEADER)) : undefined;
  const isAsAsked = status === 206 && (headers.get('Content-Range')?.startsWith(`bytes ${offset}-`) ?? true);
  if (isAsAsked) return { bytes: new Uint8Array(await response.arrayBuffer()), restarts };

  await response.body?.cancel();
  // Some servers answer a range of an empty file with all of it.
  if (status === 416 || (status === 200 && headers.get('Content-Length') === '0'))
    return { bytes: new Uint8Array(), restarts };
  if (servedAs && status === 412) throw new LogLostError();
  throw new Error(
    response.ok ? 'The server does not send the range that was asked for.' : `The server answered ${status}.`,
  );
}
