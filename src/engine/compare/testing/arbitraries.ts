import fc from 'fast-check';

const scalar = fc.oneof(
  fc.integer({ min: 0, max: 3 }),
  fc.integer(),
  fc.constantFrom(null, true, false, 0.5, -1200, 1e21, '', 'a', 'é😀', 'line\nbreak', '"/\\', 'a'.repeat(70)),
);
const name = fc.constantFrom('a', 'b', 'id', 'c d', '', '0', 'a/b~', 'é', 'constructor');

export const value = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3, depthSize: 'large' }, scalar, tie('array'), tie('object')),
  array: fc.array(tie('value'), { maxLength: 5 }),
  object: fc.dictionary(name, tie('value'), { maxKeys: 5, noNullPrototype: true }),
})).value;

/** Gives whole numbers below the one that it is asked with. */
export const dice = fc.integer().map((seed) => () => {
  let state = seed;
  return (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * sides);
  };
});

const isObject = (json) => typeof json === 'object' && json !== null && !Array.isArray(json);

export function shuffled(items, roll) {
  const left = [...items];
  return items.map(() => left.splice(roll(left.length), 1)[0]);
}

/** A copy in which about one child in `rarity` is removed, added, moved or replaced by one of `others`. */
export function changed(json, others, roll, rarity = 8) {
  if (roll(2 * rarity) === 0) return others[roll(others.length)];
  if (!Array.isArray(json) && !isObject(json)) return json;
  const entries = Object.entries(json).flatMap(([key, child]) => {
    const entry = [key, changed(child, others, roll, rarity)];
    return [[], [entry, [`${key}+`, others[roll(others.length)]]]][roll(2 * rarity)] ?? [entry];
  });
  if (roll(rarity) === 0) entries.push(...entries.splice(0, roll(entries.length)));
  return isObject(json) ? Object.fromEntries(entries) : entries.map(([, child]) => child);
}

function spellNumber(number, roll) {
  if (!Number.isSafeInteger(number)) return [String(number), number.toExponential().toUpperCase()][roll(2)];
  return [`${number}`, `${number}`, `${number}.00`, number.toExponential(), `${number * 100}e-2`][roll(5)];
}

const escapeAll = (text) => text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** JSON text for a value, with any white space, order of keys and spelling, and with some members overridden. */
export function spelled(json, roll) {
  const space = () => ['', '', '', ' ', '\n  '][roll(5)];
  const list = (parts) => parts.map((part) => space() + part + space()).join(',');
  if (typeof json === 'number') return spellNumber(json, roll);
  if (typeof json === 'string') return roll(4) ? JSON.stringify(json) : `"${escapeAll(json)}"`;
  if (Array.isArray(json)) return `[${list(json.map((item) => spelled(item, roll)))}${space()}]`;
  if (!isObject(json)) return String(json);
  const members = shuffled(Object.entries(json), roll);
  if (members.length > 0 && roll(10) === 0) members.unshift([members[roll(members.length)][0], 'overridden']);
  return `{${list(members.map(([key, child]) => `${spelled(key, roll)}${space()}:${space()}${spelled(child, roll)}`))}}`;
}

/** An array may also be written as JSON Lines. */
export const spelledDocument = (json, roll) =>
  Array.isArray(json) && json.length > 1 && roll(2)
    ? `${json.map((item) => spelled(item, roll).replaceAll('\n', '')).join('\n')}\n`
    : spelled(json, roll);

const records = fc.array(value, { maxLength: 30, size: 'max' });

export const document = fc.oneof(
  value,
  records,
  fc.array(fc.nat(2), { maxLength: 60, size: 'max' }),
  fc.record({ meta: value, data: fc.record({ items: records }, { noNullPrototype: true }) }, { noNullPrototype: true }),
);
