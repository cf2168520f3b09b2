import { app } from '../../app/instance.ts';

const PRIVATE_KEY_BYTES = 32;
const PUBLIC_KEY_BYTES = 65;

/** Reads a VAPID public key: an uncompressed point of the curve P-256, in base64 of either alphabet (RFC 8292, 3.2). */
export async function parseServerKey(text: string): Promise<Uint8Array<ArrayBuffer>> {
  const key = fromBase64(text);
  if (key?.length === PRIVATE_KEY_BYTES) {
    throw new Error('That looks like the private key, which should stay on your server. Paste the public one.');
  }
  const curve = { name: 'ECDSA', namedCurve: 'P-256' };
  const isPoint =
    key?.length === PUBLIC_KEY_BYTES &&
    (await crypto.subtle.importKey('raw', key, curve, false, []).catch(() => false));
  if (!isPoint) throw new Error('That is not a VAPID public key, which has 87 characters and starts with B.');
  return key;
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    return Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
  } catch {
    return undefined;
  }
}

/** Call it straight from a click, as it asks for permission. Rejects with a sentence for the user. */
export async function subscribe(applicationServerKey: Uint8Array<ArrayBuffer>): Promise<PushSubscription> {
  if ((await Notification.requestPermission()) !== 'granted') {
    throw new Error('A push needs notifications. Allow them in the browser’s site settings.');
  }
  return (await app.library.background()).subscribeToPush(applicationServerKey);
}
