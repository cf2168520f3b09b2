import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { featureAt, isInOldestBrowsers, OLDEST_BROWSERS } from './oldest-browsers.ts';

/** A browser that ignores these still shows everything. The build adds the prefixes, and rewrites `light-dark`. */
const DISPENSABLE_STYLES = [
  'css.properties.field-sizing',
  'css.properties.forced-color-adjust',
  'css.properties.overflow-anchor',
  'css.properties.resize',
  'css.properties.scrollbar-color',
  'css.properties.scrollbar-width',
  'css.properties.text-size-adjust',
  'css.properties.user-select',
  'css.types.color.light-dark',
];

const KEYS_OF_SYNTAX = [
  [/^\s+([a-z-]+): /gm, ['css.properties']],
  [/\S::?([a-z-]+)/g, ['css.selectors']],
  [/@([a-z-]+)/g, ['css.at-rules']],
  [/[\s(]([a-z-]+)\(/g, ['css.types', 'css.types.color']],
];

test('the manual gives the oldest version of each browser', () => {
  const manual = readFileSync('docs/install.md', 'utf8').replace(/ +/g, ' ');
  for (const { name, version } of OLDEST_BROWSERS) expect(manual).toContain(`| ${name} | ${version} |`);
});

test('the style sheets need nothing that those versions lack', () => {
  const sheets = readdirSync('src/ui', { recursive: true }).filter((file) => file.endsWith('.css'));
  const css = sheets.map((file) => readFileSync(join('src/ui', file), 'utf8')).join('\n');
  const used = KEYS_OF_SYNTAX.flatMap(([syntax, areas]) =>
    [...css.matchAll(syntax)].flatMap(([, name]) => areas.map((area) => `${area}.${name}`)),
  );
  const lacking = [...new Set(used)].filter((key) => featureAt(key) && !isInOldestBrowsers(featureAt(key)));
  expect(lacking.sort()).toEqual(DISPENSABLE_STYLES);
});
