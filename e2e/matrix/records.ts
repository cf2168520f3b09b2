// The records that every form holds, so that one answer is right for all of them.
import { createHash } from 'node:crypto';

const CITIES = ['Zürich', 'Łódź', 'Москва', '東京', 'القاهرة'];
const NOTES = [
  'paid 5 € at the café, said “merci”, and left by the side door before the rain came',
  'a "quoted" café, a back\\slash,\ta tab and\na second line, none of which ends the string',
  'the café at https://example.com/a//b has /* no comment */ and no [NaN,] or {brackets,}',
  'un café 😀 con leche, 𝄞 in the air, and a naïve façade across the square from it',
];

function makeRecord(id: number) {
  // It does not compress, which keeps the packed forms large.
  const hash = createHash('md5').update(String(id)).digest();
  return {
    '@prefix': `[pod/web-${id % 3}] {main}`,
    id,
    token: `t${hash.toString('hex')}`,
    amount: (hash.readUInt32LE(0) % 1_000_000) / 8 - 5000,
    paid: hash[4] % 3 > 0,
    place: { city: CITIES[hash[5] % CITIES.length], floor: hash[6] < 32 ? null : hash[6] },
    readings: id % 1000 === 500 ? [null, Number.MAX_VALUE, -Number.MAX_VALUE] : [hash[7], hash[8] / 4],
    note: hash[9] < 8 ? 'nothing to say' : NOTES[hash[10] % NOTES.length],
  };
}

export const RECORDS = Array.from({ length: 70_000 }, (_, id) => makeRecord(id));
export const LINES = RECORDS.map((record) => JSON.stringify(record));

export const NEEDLE = 'café';
export const FOUND = RECORDS.filter(({ note }) => note.includes(NEEDLE));

export const FILTER = 'select(.paid and .place.city != "東京")';
export const FILTERED = RECORDS.filter(({ paid, place }) => paid && place.city !== '東京');

export const SORTED = RECORDS.toSorted((a, b) => (a.token < b.token ? -1 : 1));

const amounts = RECORDS.map(({ amount }) => amount);
export const AMOUNTS = {
  min: amounts.reduce((a, b) => Math.min(a, b)),
  max: amounts.reduce((a, b) => Math.max(a, b)),
  // Eighths add up exactly, in any order.
  mean: amounts.reduce((a, b) => a + b) / amounts.length,
};
export const CITY_COUNTS = CITIES.map((city) => ({
  json: JSON.stringify(city),
  count: RECORDS.filter(({ place }) => place.city === city).length,
}));
