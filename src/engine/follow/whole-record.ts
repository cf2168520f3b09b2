function parses(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether a line needs nothing more but its line feed. A number might go on, so it never counts. */
export function isWholeRecord(line: Uint8Array): boolean {
  const decoder = new TextDecoder();
  if (!/[}\]"]\s*$/.test(decoder.decode(line.subarray(-8)))) return false;
  const text = decoder.decode(line);
  return parses(text) || parses(text.slice(text.indexOf('{')));
}
