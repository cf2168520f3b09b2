export interface Peek {
  /** The first of the body, enough to tell what kind of thing it is. */
  start: string;
  /** Whether the whole body is within the limit. */
  isSmall: boolean;
}

export interface PeekOptions {
  limit: number;
  /** Reject after this long without a byte. */
  stallMs: number;
}

const START_LENGTH = 16_384;

function within<T>(milliseconds: number, promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('The response stalled.')), milliseconds);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Reads up to `limit` bytes of a response, and leaves it unread. A body that breaks or stalls before then rejects. */
export async function peek(response: Response, { limit, stallMs }: PeekOptions): Promise<Peek> {
  const reader = response.clone().body?.getReader();
  const decoder = new TextDecoder();
  let start = '';
  let size = 0;
  try {
    while (reader && size <= limit) {
      const { done, value } = await within(stallMs, reader.read());
      if (done) break;
      if (size < START_LENGTH) start += decoder.decode(value.subarray(0, START_LENGTH - size), { stream: true });
      size += value.length;
    }
    return { start, isSmall: size <= limit };
  } finally {
    // A clone that is neither read nor cancelled would collect the whole body in memory.
    reader?.cancel().catch(() => undefined);
  }
}
