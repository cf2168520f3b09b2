import { parseAddress } from './shared/address.ts';

/** The address in a push message, which is `{"url": "…"}` or the address alone. Undefined for any other message. */
export function pushedAddress(message: string): string | undefined {
  try {
    return parseAddress(message.trimStart().startsWith('{') ? JSON.parse(message).url : message).url;
  } catch {
    return undefined;
  }
}
