const pins = new Set<{ object: object }>();

/**
 * Keeps an object alive until a call on it has ended. Chromium collects a blob's stream or a file's handle that nothing
 * but a pending call refers to, and that call then never ends.
 */
export async function pinned<Held extends object, Result>(
  object: Held,
  call: (object: Held) => Result,
): Promise<Awaited<Result>> {
  const pin = { object };
  pins.add(pin);
  try {
    return await call(object);
  } finally {
    pins.delete(pin);
  }
}
