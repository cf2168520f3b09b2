// The browser keeps the subscription, with its key, so Lode stores nothing of it.

const PATIENCE_MS = 20_000;

async function pushManager(): Promise<PushManager | undefined> {
  const registration = await navigator.serviceWorker?.getRegistration().catch(() => undefined);
  return registration?.active ? registration.pushManager : undefined;
}

export async function currentSubscription(): Promise<PushSubscription | undefined> {
  return (await (await pushManager())?.getSubscription().catch(() => undefined)) ?? undefined;
}

/** Rejects with a sentence for the user. */
export async function subscribe(applicationServerKey: Uint8Array<ArrayBuffer>): Promise<PushSubscription> {
  const manager = await pushManager();
  if (!manager) throw new Error('Lode is not yet stored for offline use. Try again in a moment.');
  // Chromium waits for ever for a push service that it cannot reach.
  const timeUp = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE_MS));
  return Promise.race([manager.subscribe({ userVisibleOnly: true, applicationServerKey }), timeUp]).catch((cause) => {
    const advice = 'It needs a connection, and a window that is not private.';
    throw new Error(`The browser could not subscribe with its push service. ${advice}`, { cause });
  });
}

export async function unsubscribe(): Promise<void> {
  await (await currentSubscription())?.unsubscribe();
}
