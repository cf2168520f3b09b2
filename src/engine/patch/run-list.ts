/** `count` items of the list as it was, from index `from` on; or one new item. */
export type Run<Item> = { readonly from: number; readonly count: number } | { readonly count: 1; item: Item };

interface Branch<Item> {
  run: Run<Item>;
  readonly rank: number;
  /** Of the items in the whole branch. */
  length: number;
  left: Tree<Item>;
  right: Tree<Item>;
}

type Tree<Item> = Branch<Item> | undefined;

const lengthOf = (tree: Tree<unknown>) => tree?.length ?? 0;

function leaf<Item>(run: Run<Item>): Tree<Item> {
  return run.count > 0 ? { run, rank: Math.random(), length: run.count, left: undefined, right: undefined } : undefined;
}

function withSides<Item>(branch: Branch<Item>, left: Tree<Item>, right: Tree<Item>): Branch<Item> {
  branch.left = left;
  branch.right = right;
  branch.length = lengthOf(left) + branch.run.count + lengthOf(right);
  return branch;
}

function join<Item>(a: Tree<Item>, b: Tree<Item>): Tree<Item> {
  if (!a || !b) return a ?? b;
  return a.rank > b.rank ? withSides(a, a.left, join(a.right, b)) : withSides(b, join(a, b.left), b.right);
}

/** The first `length` items, and the rest. The cut must lie between two runs. */
function split<Item>(tree: Tree<Item>, length: number): [Tree<Item>, Tree<Item>] {
  if (!tree) return [undefined, undefined];
  const { left, right, run } = tree;
  if (length <= lengthOf(left)) {
    const [head, tail] = split(left, length);
    return [head, withSides(tree, tail, right)];
  }
  const [head, tail] = split(right, length - lengthOf(left) - run.count);
  return [withSides(tree, left, head), tail];
}

/** A list of any length that items are put into and taken from. It is a treap of runs, so each takes logarithmic time. */
export class RunList<Item> {
  #root: Tree<Item>;

  constructor(runs: Iterable<Run<Item>>) {
    for (const run of runs) this.#root = join(this.#root, leaf(run));
  }

  get length(): number {
    return lengthOf(this.#root);
  }

  /** The run that holds an item, and the item's place in it. */
  find(index: number): { run: Run<Item>; offset: number } {
    for (let tree = this.#root, offset = index; tree; ) {
      if (offset < lengthOf(tree.left)) tree = tree.left;
      else {
        offset -= lengthOf(tree.left);
        if (offset < tree.run.count) return { run: tree.run, offset };
        offset -= tree.run.count;
        tree = tree.right;
      }
    }
    throw new RangeError(`The list has no item ${index}.`);
  }

  insert(index: number, item: Item): void {
    this.#replace(index, 0, leaf({ count: 1, item }));
  }

  remove(index: number): void {
    this.#replace(index, 1, undefined);
  }

  runs(): Run<Item>[] {
    const runs: Run<Item>[] = [];
    function visit(tree: Tree<Item>): void {
      if (!tree) return;
      visit(tree.left);
      runs.push(tree.run);
      visit(tree.right);
    }
    visit(this.#root);
    return runs;
  }

  #replace(index: number, count: number, added: Tree<Item>): void {
    const { run, offset = 0 } = index < this.length ? this.find(index) : {};
    const [head, rest] = split(this.#root, index - offset);
    const [found, tail] = split(rest, run?.count ?? 0);
    const middle =
      run && 'from' in run
        ? [
            leaf<Item>({ from: run.from, count: offset }),
            added,
            leaf<Item>({ from: run.from + offset + count, count: run.count - offset - count }),
          ]
        : [added, count === 0 ? found : undefined];
    this.#root = [head, ...middle, tail].reduce(join);
  }
}
