// Edits on plain values, to hold the engine's to.
import fc from 'fast-check';

const key = fc.constantFrom('a', 'b', 'name', 'é', 'x y', 'q"', 'id', 'k', 'tag');
const scalar = fc.constantFrom(0, 7, -1.5, 1e21, true, false, null, '', 'ab', 'a "b" ]', 'é😀', 'line\nab,', '// no');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  ),
}));

export const record = fc.record({ id: fc.nat(3), tag: scalar, k: value }, { noNullPrototype: true });

/** `node` and `other` choose among whatever the document has by then. */
export const wish = fc.record({
  kind: fc.constantFrom(
    ...['set', 'rename', 'before', 'after', 'inside', 'duplicate', 'move', 'remove', 'remove'],
    ...['remove-matching', 'replace-all'],
  ),
  node: fc.nat(),
  other: fc.nat(),
  depth: fc.integer({ min: 1, max: 4 }),
  key,
  value,
});

const isContainer = (value) => typeof value === 'object' && value !== null;
const entriesOf = (value) => (Array.isArray(value) ? [...value.entries()] : Object.entries(value));
export const valueAt = (root, path) => path.reduce((value, step) => value[step], root);

export function pathsIn(value, above = []) {
  if (!isContainer(value)) return [];
  return entriesOf(value).flatMap(([step, child]) => [[...above, step], ...pathsIn(child, [...above, step])]);
}

function withChildren(value, path, change) {
  const entries = entriesOf(value);
  const [step, ...rest] = path;
  const next =
    path.length === 0
      ? change(entries)
      : entries.map(([name, child]) => [name, name === step ? withChildren(child, rest, change) : child]);
  return Array.isArray(value) ? next.map(([, child]) => child) : Object.fromEntries(next);
}

function replaced(value) {
  if (typeof value === 'string') return value.replaceAll('ab', '"é');
  return isContainer(value)
    ? withChildren(value, [], (all) => all.map(([name, child]) => [name, replaced(child)]))
    : value;
}

/** The path and the operation that a wish comes to, and the value afterwards. Undefined if it has nothing to act on. */
export function grant(root, { kind, node, other, depth, key, value }) {
  const json = JSON.stringify(value, null, other % 3);
  if (kind === 'replace-all') {
    const operation = { kind, query: { text: 'ab', within: 'values' }, replacement: '"é' };
    return { path: [], operation, after: replaced(root) };
  }
  if (kind === 'remove-matching') {
    const spec = { filters: [{ path: ['id'], test: '==', json: String(other % 4) }] };
    const after = withChildren(root, [], (all) => all.filter(([, child]) => child?.id !== other % 4));
    return { path: [], operation: { kind, spec }, after };
  }
  const paths = pathsIn(root).filter((path) => path.length <= depth);
  if (kind === 'inside') {
    const containers = [[], ...paths].filter((path) => isContainer(valueAt(root, path)));
    const path = containers[node % containers.length];
    if (Object.hasOwn(valueAt(root, path), key)) return undefined;
    const after = withChildren(root, path, (all) => [...all, [key, value]]);
    return { path, operation: { kind: 'insert', where: kind, key, json }, after };
  }
  const path = paths[node % paths.length];
  if (!path) return undefined;
  const parent = valueAt(root, path.slice(0, -1));
  const entries = entriesOf(parent);
  const at = entries.findIndex(([name]) => name === path.at(-1));
  const [name, old] = entries[at];
  const to = other % entries.length;
  const isTaken = Object.hasOwn(parent, kind === 'duplicate' ? `${name} copy` : key);
  const [operation, children] = {
    set: [{ kind, json }, entries.with(at, [name, value])],
    rename: [!isTaken && !Array.isArray(parent) && { kind, key }, entries.with(at, [key, old])],
    before: [!isTaken && { kind: 'insert', where: kind, key, json }, entries.toSpliced(at, 0, [key, value])],
    after: [!isTaken && { kind: 'insert', where: kind, key, json }, entries.toSpliced(at + 1, 0, [key, value])],
    duplicate: [!isTaken && { kind }, entries.toSpliced(at + 1, 0, [`${name} copy`, old])],
    move: [{ kind, to }, entries.toSpliced(at, 1).toSpliced(to, 0, entries[at])],
    remove: [{ kind }, entries.toSpliced(at, 1)],
  }[kind];
  return operation ? { path, operation, after: withChildren(root, path.slice(0, -1), () => children) } : undefined;
}
