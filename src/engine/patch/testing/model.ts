// JSON Patch on plain values. Strings and keys start with "s", and a number is "n" and its spelling.

const TOKEN = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

export const parseModel = (json) =>
  JSON.parse(json.replace(TOKEN, (token) => (token[0] === '"' ? `"s${token.slice(1)}` : `"n${token}"`)));

const hasChildren = (value) => typeof value === 'object' && value !== null;

export function printModel(value) {
  if (typeof value === 'string') return value[0] === 's' ? JSON.stringify(value.slice(1)) : value.slice(1);
  if (!hasChildren(value)) return String(value);
  if (Array.isArray(value)) return `[${value.map(printModel)}]`;
  return `{${Object.entries(value).map((member) => member.map(printModel).join(':'))}}`;
}

const escaped = (key) => key.slice(1).replaceAll('~', '~0').replaceAll('/', '~1');

/** Every value with its pointer. */
export function nodesOf(value, pointer = '') {
  const children = hasChildren(value) ? Object.entries(value) : [];
  const inner = children.flatMap(([key, child]) =>
    nodesOf(child, `${pointer}/${Array.isArray(value) ? key : escaped(key)}`),
  );
  return [{ pointer, value }, ...inner];
}

function placeOf(holder, pointer, isToAdd = false) {
  let [parent, key] = [holder, 'root'];
  const steps = pointer.split('/').slice(1);
  for (const [at, step] of steps.entries()) {
    parent = parent[key];
    if (!hasChildren(parent)) throw new Error('No container');
    const mayBeNew = isToAdd && at === steps.length - 1;
    if (Array.isArray(parent)) {
      key = step === '-' ? parent.length : /^(0|[1-9]\d*)$/.test(step) ? Number(step) : Number.NaN;
      if (!(key < parent.length + Number(mayBeNew))) throw new Error('No such item');
    } else {
      key = `s${step.replaceAll('~1', '/').replaceAll('~0', '~')}`;
      if (!mayBeNew && !(key in parent)) throw new Error('No such key');
    }
  }
  return { parent, key };
}

function meaningOf(value) {
  if (typeof value === 'string' && value[0] === 'n') return Number(value.slice(1)) + 0;
  if (!hasChildren(value) || Array.isArray(value)) return Array.isArray(value) ? value.map(meaningOf) : value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, meaningOf(value[key])]),
  );
}

/** Throws if the operation fails. Its value is a model too. */
export function applyToModel(root, { op, path, from, value }) {
  const holder = { root: structuredClone(root) };
  function get(pointer) {
    const { parent, key } = placeOf(holder, pointer);
    return parent[key];
  }
  function remove(pointer) {
    const { parent, key } = placeOf(holder, pointer);
    if (Array.isArray(parent)) parent.splice(key, 1);
    else delete parent[key];
  }
  const added = structuredClone(from === undefined ? value : get(from));
  if (op === 'test' && JSON.stringify(meaningOf(get(path))) !== JSON.stringify(meaningOf(value)))
    throw new Error('Differs');
  if (op === 'move' && path.startsWith(`${from}/`)) throw new Error('Into itself');
  if (op === 'remove' && path === '') throw new Error('The root');
  if (op === 'remove' || op === 'replace') remove(path);
  if (op === 'move') remove(from);
  if (op !== 'remove' && op !== 'test') {
    const { parent, key } = placeOf(holder, path, true);
    if (Array.isArray(parent)) parent.splice(key, 0, added);
    else parent[key] = added;
  }
  return holder.root;
}

export const printPatch = (operations) =>
  `[${operations.map(({ value, ...rest }) => `${JSON.stringify(rest).slice(0, -1)},"value":${printModel(value ?? null)}}`)}]`;

/** Of a patch's text, with its values as models. */
export const parsePatch = (json) =>
  parseModel(json).map(({ sop, spath, sfrom, svalue }) => ({
    op: sop.slice(1),
    path: spath.slice(1),
    from: sfrom?.slice(1),
    value: svalue,
  }));
