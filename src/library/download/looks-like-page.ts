/**
 * Whether a body that starts with these bytes is a web page. Some servers label JSON as HTML and some label a sign-in
 * page as JSON, so the bytes decide, and the label counts only when they do not start an object or an array.
 */
export function looksLikePage(start: Uint8Array, contentType: string | null | undefined): boolean {
  const first = new TextDecoder().decode(start.subarray(0, 4096)).trimStart()[0];
  if (first === '<') return true;
  return first !== '{' && first !== '[' && /html/i.test(contentType ?? '');
}
