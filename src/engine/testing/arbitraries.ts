import fc from 'fast-check';

const whitespace = fc.oneof(
  { weight: 6, arbitrary: fc.constant('') },
  { weight: 2, arbitrary: fc.constantFrom(' ', '\n', '\r\n', '\t', '\n    ') },
  { weight: 1, arbitrary: fc.integer({ min: 1, max: 70 }).map((length) => ' '.repeat(length)) },
);

/** Among them, pieces that look like the structure around a string, to fool a range's guess. */
const stringPiece = fc.constantFrom(
  ...['a', 'key', ' ', 'é', '€', '😀', '\u007f', '\u2028', '\ufeff', 'a'.repeat(60)],
  ...['\\"', '\\\\', '\\\\\\"', '\\n', '\\/', '\\u00e9', '\\ud83d\\ude00', '\\u0000'],
  ...[',', ':', '[', ']', '{', '}', ',1,2,3', '],[', '},{', ',true,'],
);
const string = fc.array(stringPiece, { maxLength: 6 }).map((pieces) => `"${pieces.join('')}"`);
const key = fc.oneof(string, fc.constantFrom('"a"', '"b"', '"\\u0061"', '"0"', '""'));
const atom = fc.oneof(
  fc.constantFrom('true', 'false', 'null', '0', '-0', '0.10', '3E2', '1e-7', '-1.5e+300', '12345678901234567890123'),
  fc.integer().map(String),
);

const spaced = (arbitrary) => fc.tuple(whitespace, arbitrary, whitespace).map((parts) => parts.join(''));
const list = (open, item, close) =>
  fc.tuple(fc.array(item, { maxLength: 5 }), whitespace).map(([items, gap]) => open + items.join(',') + gap + close);

/** The text of one JSON value, in any spelling. */
export const jsonText = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4, depthSize: 'medium' }, atom, string, tie('array'), tie('object'), tie('object')),
  array: list('[', spaced(tie('value')), ']'),
  object: list(
    '{',
    fc.tuple(spaced(key), spaced(tie('value'))).map((member) => member.join(':')),
    '}',
  ),
})).value;

/** The bytes of one value, or of several. */
export const documentBytes = fc
  .oneof(
    spaced(jsonText),
    list('[', spaced(jsonText), ']'),
    fc.array(spaced(jsonText), { minLength: 2, maxLength: 6 }).map((values) => values.join('\n')),
  )
  .map((text) => new TextEncoder().encode(text));

const troubleByte = fc.oneof(
  fc.constantFrom(...new TextEncoder().encode('"\\,:[]{}\n0-.eEu \t\f\u001a\0')),
  fc.constantFrom(0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff),
  fc.nat(255),
);

const mutation = fc.record({
  place: fc.noBias(fc.nat()),
  removed: fc.constantFrom(0, 0, 1, 1, 2, 5, Number.POSITIVE_INFINITY),
  inserted: fc.array(troubleByte, { maxLength: 2 }),
});

/** The same bytes with one or two small changes: an insertion, a removal, a replacement or a cut. */
export const mutated = (bytesArbitrary) =>
  fc.tuple(bytesArbitrary, fc.array(mutation, { minLength: 1, maxLength: 2 })).map(([bytes, mutations]) => {
    const result = [...bytes];
    for (const { place, removed, inserted } of mutations)
      result.splice(place % (result.length + 1), removed, ...inserted);
    return Uint8Array.from(result);
  });

export const tuning = fc.record({
  stride: fc.constantFrom(1, 2, 7, 30, 100, 65536),
  firstRangeBytes: fc.integer({ min: 1, max: 100 }),
  rangeBytes: fc.constantFrom(3, 11, 17, 64, 65, 200, 65536),
  blobRunBytes: fc.constantFrom(1, 50, 300, 65536),
  cutWindow: fc.constantFrom(0, 1, 5, 30, 1000),
  recordBytes: fc.constant(2 ** 20),
  writeBytes: fc.constantFrom(16, 2 ** 20),
});
