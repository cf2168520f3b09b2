import { readFileSync } from 'node:fs';
import { CHECKOUT } from '../package/consumer.ts';
import { expect, test } from '../support/index.ts';
import { filesOf, RELEASES } from './releases.ts';
import { readSurface } from './surface.ts';

test('a release is recorded', () => expect(RELEASES).toContain('b079574'));

for (const release of RELEASES) {
  test(`every export, flag and manifest link of ${release} is still there`, async () => {
    const today = await readSurface(CHECKOUT);
    const released = readFileSync(filesOf(release).surface, 'utf8').trim().split('\n');
    expect(released.filter((line) => !today.includes(line))).toEqual([]);
  });
}
