function* textNodesOf(element: Element): Generator<Text> {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode()) yield node;
}

/**
 * Which UTF-16 unit of a row's text is at `x`, and whether `x` is in its second half. It asks the browser, as
 * characters from other fonts have any width, and some run from right to left.
 */
export function unitAtPoint(cell: Element, x: number): { unit: number; isPast: boolean } {
  const range = document.createRange();
  const boxOf = (node: Text, from: number, to: number) => {
    range.setStart(node, from);
    range.setEnd(node, to);
    return range.getBoundingClientRect();
  };
  let [before, start] = [0, Number.POSITIVE_INFINITY];
  for (const node of textNodesOf(cell)) {
    const whole = boxOf(node, 0, node.length);
    start = Math.min(start, whole.left);
    for (let at = 0; x >= whole.left && x < whole.right && at < node.length; at++) {
      const { left, right } = boxOf(node, at, at + 1);
      if (x >= left && x < right) return { unit: before + at, isPast: x > (left + right) / 2 };
    }
    before += node.length;
  }
  return x < start ? { unit: 0, isPast: false } : { unit: before - 1, isPast: true };
}

/** How many units of a row's text come before one end of the browser's own selection. */
export function unitsBefore(cell: Element, node: Node, offset: number): number {
  const range = document.createRange();
  range.setStart(cell, 0);
  range.setEnd(node, offset);
  return range.toString().length;
}
