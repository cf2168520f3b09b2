/** A request header. It may hold a secret, so it is never stored and never put in a link. */
export interface RequestHeader {
  readonly name: string;
  readonly value: string;
}

export interface Address {
  readonly url: string;
  readonly header?: RequestHeader;
}

/** Whether pasted text is a lone link, and so not JSON. */
export function isLink(text: string): boolean {
  return text.length < 10_000 && /^https?:\/\/\S+$/i.test(text.trim());
}

/** Reads an address, which may be relative to `base`. A user name and password in it move to a header. */
export function parseAddress(text: string, base?: string): Address {
  const trimmed = text.trim();
  if (!trimmed || !URL.canParse(trimmed, base)) {
    throw new Error('That is not an address. Write it in full, like https://example.com/data.json.');
  }
  const url = new URL(trimmed, base);
  if (url.protocol !== 'http:' && url.protocol !== 'https:') {
    throw new Error('Only addresses that start with http:// or https:// can be opened.');
  }
  const credentials = `${url.username}:${url.password}`;
  url.username = url.password = url.hash = '';
  if (credentials === ':') return { url: url.href };
  const bytes = credentials.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return { url: url.href, header: { name: 'Authorization', value: `Basic ${btoa(bytes)}` } };
}

/** Reads "Name: value". A value alone, such as "Bearer abc", is an `Authorization` header. */
export function parseHeader(text: string): RequestHeader | undefined {
  if (!text.trim()) return undefined;
  const [, name = 'Authorization', value = text.trim()] = /^\s*([\w-]+)\s*:\s*(.*?)\s*$/.exec(text) ?? [];
  if (!/^[\x20-\x7e]+$/.test(value))
    throw new Error('Write the header on one line, like Authorization: Bearer abc123.');
  // A request silently drops the headers that pages may not set.
  if (!new Request('https://example.com', { headers: [[name, value]] }).headers.has(name)) {
    throw new Error(`Browsers do not let a page send a ${name} header.`);
  }
  return { name, value };
}

/** The same in every tab and in the service worker, so that one address is one document. This is 64-bit FNV-1a. */
export function addressId(url: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(url)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return `a${hash.toString(36)}`;
}

/** The last part of the path, or else the host. */
export function addressName(url: string): string {
  const { pathname, host } = new URL(url);
  const name = pathname.split('/').findLast(Boolean) ?? host;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The link that opens an address in the app at `appUrl`. */
export function addressLink(url: string, appUrl: string): string {
  return new URL(`?url=${encodeURIComponent(url)}`, appUrl).href;
}
