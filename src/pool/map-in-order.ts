export interface MapOptions {
  /** How many items may be started and not yet yielded. This bounds memory when the consumer is slow. */
  ahead: number;
  signal?: AbortSignal;
}

const isAsync = (items: unknown): items is AsyncIterable<unknown> => Symbol.asyncIterator in Object(items);

/**
 * Runs `work` on several items at once and yields the results in the items' order.
 * Leaving the loop early, or a failure, cancels the work that is under way.
 */
export async function* mapInOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  work: (item: Item, signal: AbortSignal) => Promise<Result>,
  { ahead, signal }: MapOptions,
): AsyncGenerator<Result, void, undefined> {
  const started: { result: Promise<Result>; controller: AbortController }[] = [];
  const cancelAll = () => {
    for (const { controller } of started) controller.abort(signal?.reason);
  };

  /** Gives how many are under way. */
  function start(item: Item): number {
    signal?.throwIfAborted();
    const controller = new AbortController();
    const result = work(item, controller.signal);
    // A failure surfaces in its turn; until then it must not count as unhandled.
    result.catch(() => {});
    return started.push({ result, controller });
  }

  async function takeOldest(): Promise<Result> {
    const result = await started[0]?.result;
    started.shift();
    signal?.throwIfAborted();
    return result as Result;
  }

  signal?.addEventListener('abort', cancelAll);
  try {
    // Items that are at hand are started at once, which `for await` would put off.
    if (isAsync(items)) {
      for await (const item of items) if (start(item) >= ahead) yield await takeOldest();
    } else {
      for (const item of items) if (start(item) >= ahead) yield await takeOldest();
    }
    while (started.length > 0) yield await takeOldest();
  } finally {
    signal?.removeEventListener('abort', cancelAll);
    cancelAll();
  }
}
