/** Unlike `crypto.randomUUID`, this also works on a page served over plain http. */
export function randomId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36).padStart(7, '0')).join('');
}
