import { createRequire } from 'node:module';
import type { BrowserName, CompatData, Identifier } from '@mdn/browser-compat-data';

export const compatData: CompatData = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** A module that declares a function type with a `v128` result. */
const USES_SIMD = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123];

/**
 * The newest features that Lode cannot do without, by their keys in MDN's data, each with an expression that finds it.
 * Tests hold the app to using nothing newer.
 */
export const REQUIRED_FEATURES = {
  'api.AbortSignal.any_static': 'AbortSignal.any',
  'api.HTMLElement.togglePopover': 'document.body.togglePopover',
  'api.URL.canParse_static': 'URL.canParse',
  'webassembly.fixed-width-SIMD': `WebAssembly.validate(new Uint8Array([${USES_SIMD}]))`,
};

const BROWSERS: BrowserName[] = [
  'chrome',
  'edge',
  'firefox',
  'safari',
  'chrome_android',
  'firefox_android',
  'safari_ios',
];

const compareVersions = new Intl.Collator('en', { numeric: true }).compare;

/** The first version from which a browser has a feature under its own name and with no flag, if only in part. */
function firstVersion(feature: Identifier, browser: BrowserName): string | undefined {
  const spans = [feature.__compat?.support[browser] ?? []]
    .flat()
    .filter(({ flags, prefix, alternative_name }) => !flags && !prefix && !alternative_name);
  let since: string | undefined;
  // The latest comes first, and each may carry on from an earlier one.
  for (const { version_added, version_removed } of spans) {
    if (version_added && version_added !== 'preview' && version_removed === since)
      since = version_added.replace('≤', '');
  }
  return since;
}

export function featureAt(key: string): Identifier | undefined {
  return key.split('.').reduce((node, name) => node?.[name], compatData as unknown as Identifier | undefined);
}

function oldestVersion(browser: BrowserName): string {
  const versions = Object.keys(REQUIRED_FEATURES).map((key) => {
    const version = firstVersion(featureAt(key) ?? {}, browser);
    if (!version) throw new Error(`No version of ${browser} has ${key}.`);
    return version;
  });
  return versions.reduce((a, b) => (compareVersions(a, b) < 0 ? b : a));
}

export const OLDEST_BROWSERS = BROWSERS.map((id) => {
  const { name, type } = compatData.browsers[id];
  return { id, name, version: oldestVersion(id), isMobile: type === 'mobile' };
});

export function isInOldestBrowsers(feature: Identifier): boolean {
  return OLDEST_BROWSERS.every(({ id, version }) => {
    const since = firstVersion(feature, id);
    return since !== undefined && compareVersions(since, version) <= 0;
  });
}
