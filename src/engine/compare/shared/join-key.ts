/** A key's JSON text, from that of each part. Undefined if every part is null, or is empty as the record lacks it. */
export function joinKey(parts: readonly string[]): string | undefined {
  const texts = parts.map((part) => part || 'null');
  if (texts.every((text) => text === 'null')) return undefined;
  return texts.length === 1 ? texts[0] : `[${texts}]`;
}
