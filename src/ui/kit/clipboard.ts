import { toast, toastError } from './toast.tsx';

/** Copies text and tells the user how it went. `what` names it: "Path" gives "Path copied". */
export async function copyText(text: string | Promise<string>, what: string): Promise<void> {
  try {
    await write(await text);
    toast(`${what} copied`);
  } catch (error) {
    toastError(error);
  }
}

async function write(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch (cause) {
    throw new Error('The browser did not allow copying. Check this site’s clipboard permission.', { cause });
  }
}
