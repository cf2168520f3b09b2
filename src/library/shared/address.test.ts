import { expect, test } from 'vitest';
import { addressId, addressName, isLink, parseAddress, parseHeader } from './address.ts';

test.each(['', 'data.json', 'ftp://example.com/a', 'javascript:alert(1)', 'data:,[]', 'file:///a.json'])(
  '“%s” is refused as an address',
  (text) => expect(() => parseAddress(text)).toThrow(/https:\/\//),
);

test('an address loses its fragment, and its credentials move to a header', () => {
  expect(parseAddress(' https://me:p%40ss%C3%A9@example.com/a.json?b=1#c ')).toEqual({
    url: 'https://example.com/a.json?b=1',
    header: { name: 'Authorization', value: `Basic ${Buffer.from('me:p@ssé').toString('base64')}` },
  });
  expect(parseAddress('a.json', 'https://example.com/lode/')).toEqual({ url: 'https://example.com/lode/a.json' });
});

test('a header is a name and a value, or a value of Authorization', () => {
  expect(parseHeader(' X-Api-Key:  a:b ')).toEqual({ name: 'X-Api-Key', value: 'a:b' });
  expect(parseHeader('Bearer a:b')).toEqual({ name: 'Authorization', value: 'Bearer a:b' });
  expect(parseHeader(' ')).toBeUndefined();
  expect(() => parseHeader('A: b\nC: d')).toThrow('one line');
});

test('only a lone link is taken for one', () => {
  expect(['https://a.example/b\n', '"https://a.example"', 'https://a.example b'].map(isLink)).toEqual([
    true,
    false,
    false,
  ]);
});

test('ids are stored, so they are FNV-1a for good', () => {
  expect(addressId('foobar')).toBe(`a${0x85944171f73967e8n.toString(36)}`);
});

test('a document is named for the end of its path', () => {
  const urls = [
    'https://a.example/b/c%20d.json?e',
    'https://a.example/b/',
    'https://a.example',
    'https://a.example/%E0',
  ];
  expect(urls.map(addressName)).toEqual(['c d.json', 'b', 'a.example', '%E0']);
});
