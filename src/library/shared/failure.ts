/**
 * Every way in which a download can fail. `saved` says what becomes of a saved copy: a passing fault makes Lode `use`
 * it, while an answer that the server meant only makes Lode `offer` it.
 */
const FAILURES = {
  offline: { saved: 'use', cause: 'Offline', detail: 'There is no connection.' },
  unreachable: { saved: 'use', cause: 'Server unreachable', detail: 'The server could not be reached.' },
  'no-answer': { saved: 'use', cause: 'No answer in time', detail: 'The server did not answer in time.' },
  stalled: { saved: 'use', cause: 'Download stalled', detail: 'The download stalled.' },
  broken: { saved: 'use', cause: 'Download broke off', detail: 'The download broke off before its end.' },
  'server-error': { saved: 'use', cause: 'Server error', detail: 'The server reported an error. Try again later.' },
  'rate-limited': {
    saved: 'use',
    cause: 'Too many requests',
    detail: 'The server has had too many requests. Try again later.',
  },
  'not-ready': {
    saved: 'use',
    cause: 'Not ready yet',
    detail: 'The server took the request, but has no document to send yet. Try again later.',
  },
  'no-document': { saved: 'use', cause: 'No document sent', detail: 'The server answered without the document.' },
  flawed: {
    saved: 'use',
    cause: 'New version failed its check',
    detail: 'The new version failed its check, so the saved copy is kept. What the check found:',
  },
  // A gateway's error page has no CORS headers, and a page is not told its status.
  cors: {
    saved: 'use',
    cause: 'Server error or CORS',
    detail:
      'The browser hid the answer: the server does not let other sites read this address (CORS), or a gateway before it has failed. Try again later, or download the file and drop it here.',
  },
  'web-page': {
    saved: 'use',
    cause: 'HTML page instead of JSON',
    detail: 'The address gave an HTML page instead of JSON. It may be a sign-in page, or a page about the file.',
  },
  'storage-full': {
    saved: 'use',
    cause: 'Storage full',
    detail: 'Storage is full, so the download could not be saved. Make room in the library, then try again.',
  },
  'storage-denied': {
    saved: 'use',
    cause: 'Storage not writable',
    detail: 'The browser does not let Lode write to storage, so the download could not be saved.',
  },
  unauthorized: {
    saved: 'offer',
    cause: 'Unauthorized',
    detail: 'The server wants to know who is asking. Send it an Authorization header.',
  },
  forbidden: { saved: 'offer', cause: 'Forbidden', detail: 'The server does not allow access to this address.' },
  'not-found': { saved: 'offer', cause: 'Not found', detail: 'The server has nothing at this address.' },
  refused: { saved: 'offer', cause: 'Request refused', detail: 'The server refused the request.' },
  insecure: {
    saved: 'offer',
    cause: 'Insecure address',
    detail: 'The browser does not let an https page read an http address. Try it with https.',
  },
  redirected: {
    saved: 'offer',
    cause: 'Redirected',
    detail: 'The address redirects, which could hand your header to another site. Open the address that it leads to.',
  },
  cancelled: { saved: 'use', cause: 'Download cancelled', detail: 'The download was cancelled.' },
} as const;

export type FailureCode = keyof typeof FAILURES;

export interface Failure {
  readonly code: FailureCode;
  readonly status?: number;
  /** Sentences that say what is wrong with a `flawed` version. */
  readonly flaw?: string;
}

export class DownloadError extends Error {
  override readonly name = 'DownloadError';
  readonly failure: Failure;

  constructor(code: FailureCode, status?: number) {
    super(FAILURES[code].detail);
    this.failure = { code, status };
  }
}

const BY_STATUS: Record<number, FailureCode> = {
  202: 'not-ready',
  401: 'unauthorized',
  403: 'forbidden',
  404: 'not-found',
  408: 'no-answer',
  410: 'not-found',
  429: 'rate-limited',
};

export function statusError(status: number): DownloadError {
  const byClass = status >= 500 ? 'server-error' : status >= 300 ? 'refused' : 'no-document';
  return new DownloadError(BY_STATUS[status] ?? byClass, status);
}

/** A few words for the status bar: "Not found (404)". */
export function causeOf({ code, status }: Failure): string {
  return status ? `${FAILURES[code].cause} (${status})` : FAILURES[code].cause;
}

/** What happened and what to do, in sentences. */
export function explain(failure: Failure): string {
  const { detail } = FAILURES[failure.code];
  return [failure.status && `${causeOf(failure)}.`, detail, failure.flaw].filter(Boolean).join(' ');
}

export function usesSavedCopy({ code }: Failure): boolean {
  return FAILURES[code].saved === 'use';
}

/** Whether the connection's return may cure it. */
export function isConnectionLost({ code }: Failure): boolean {
  return code === 'offline' || code === 'unreachable';
}

export function isStorageFailure({ code }: Failure): boolean {
  return code === 'storage-full' || code === 'storage-denied';
}
