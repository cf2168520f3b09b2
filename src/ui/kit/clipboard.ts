import { toast, toastError } from './toast.tsx';

/**
 * Copies text and tells the user how it went. `what` names it: "Path" gives "Path copied".
 * Call this straight from a click or a key, with a promise if need be: after an `await`, WebKit refuses.
 */
export async function copyText(text: string | Promise<string>, what: string): Promise<void> {
  const [reading, writing] = await Promise.allSettled([text, write(text)]);
  if (reading.status === 'rejected') toastError(reading.reason);
  else if (writing.status === 'fulfilled') toast(`${what} copied`);
  else toast('The browser did not allow copying. Check this site’s clipboard permission.', { tone: 'error' });
}

async function write(text: string | Promise<string>): Promise<void> {
  if (typeof text === 'string') return navigator.clipboard.writeText(text);
  if (!globalThis.ClipboardItem) return write(await text);
  return navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
}
