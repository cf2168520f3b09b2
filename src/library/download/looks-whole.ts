const EDGE_BYTES = 1024;
const CLOSERS: Record<string, string> = { '{': '}', '[': ']' };

/** Whether the text ends with the bracket that matches its first. It is a cheap test for a body that was cut short. */
export async function looksWhole(text: Blob): Promise<boolean> {
  const first = (await text.slice(0, EDGE_BYTES).text()).trimStart().charAt(0);
  const last = (await text.slice(-EDGE_BYTES).text()).trimEnd().slice(-1);
  return CLOSERS[first] === last;
}
