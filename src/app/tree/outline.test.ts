import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createOutline, grow, lineAt, linesOf, positionOf, setOpen } from './outline.ts';

const { shape } = fc.letrec((tie) => ({
  shape: fc.array(fc.oneof({ maxDepth: 4 }, fc.constant([]), tie('shape')), { maxLength: 5 }),
}));

/** The simple model: every node is an object, with its own `open` flag. */
function build(children, clock = { now: 0 }, above = undefined, index = 0) {
  const node = { start: clock.now++, index, open: above ? undefined : true };
  node.trail = above ? [...above.trail, node] : [];
  node.children = children.map((child, at) => build(child, clock, node, at));
  node.end = clock.now;
  return node;
}

const everyNode = (node) => node.children.flatMap((child) => [child, ...everyNode(child)]);
const indexes = (node) => node.trail.map(({ index }) => index);

test('an outline has the lines of a plain tree, through any opening, closing and growth', () => {
  const step = fc.record({ pick: fc.nat(), open: fc.boolean(), growth: fc.nat(8), first: fc.nat(), count: fc.nat(12) });
  fc.assert(
    fc.property(shape, fc.array(step, { maxLength: 30, size: 'max' }), (children, steps) => {
      const root = build(children);
      const nodes = [root, ...everyNode(root)];
      let indexed = 1;
      const known = (list) => list.filter((node) => node.start < indexed);
      const refresh = ({ start, index }) => ({
        start,
        index,
        childCount: known(nodes[start].children).length,
        complete: nodes[start].end <= indexed,
      });
      const shownUnder = (node) => (node.open ? known(node.children).flatMap((c) => [c, ...shownUnder(c)]) : []);
      let outline = createOutline(refresh(root));

      for (const { pick, open, growth, first, count } of steps) {
        indexed += growth;
        outline = grow(outline, { refresh });
        const target = known(nodes)[pick % known(nodes).length];
        if (target !== root) {
          outline = setOpen(outline, target.trail.map(refresh), open);
          for (const node of target.trail) node.open = node !== target || open;
        }

        const shown = shownUnder(root);
        const from = first % (shown.length + 1);
        expect(outline.lines).toBe(shown.length);
        expect(linesOf(outline, from, count).map((line) => [positionOf(line), line.open])).toEqual(
          shown.slice(from, from + count).map((node) => [indexes(node), node.open]),
        );
        expect(known(nodes).map((node) => lineAt(outline, indexes(node)))).toEqual(
          known(nodes).map((node) => shown.findLastIndex((line) => node.trail.includes(line))),
        );
      }
    }),
    { seed: 3, numRuns: 200 },
  );
});

test('the last of 100 million children is reached without visiting the others', () => {
  const row = (index) => ({ index, childCount: 3, complete: true });
  const closed = createOutline({ childCount: 1e8, complete: true });
  const outline = setOpen(setOpen(closed, [row(1e8 - 1)], true), [row(7)], true);
  expect(linesOf(outline, outline.lines - 2, 50).map(positionOf)).toEqual([
    [1e8 - 1, 1],
    [1e8 - 1, 2],
  ]);
  expect(lineAt(outline, [1e8 - 1, 2])).toBe(1e8 + 5);
});
