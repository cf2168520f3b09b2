// The rule for every GET but a hashed asset: ask the network, and use a copy if it is down, silent, stalls, answers
// 5xx or 429, or sends some web page in place of the thing. With no copy, its answer is passed on as it is.
import type { WorkboxPlugin } from 'workbox-core';
import { ExpirationPlugin } from 'workbox-expiration';
import { NetworkFirst } from 'workbox-strategies';
import { VERSION_META } from '../src/platform/app-version.ts';
import { findCopy, isAppFile, RUNTIME_CACHE } from './copies.ts';
import { peek } from './peek.ts';
import { isAppPage } from './scope.ts';

const PATIENCE_SECONDS = 4;
const LARGEST_KEPT_BYTES = 1_000_000;
const MOST_KEPT = 50;

const peekAt = (response: Response) => peek(response, { limit: LARGEST_KEPT_BYTES, stallMs: PATIENCE_SECONDS * 1000 });

/** A captive portal or a sign-in form answers any address with a page of its own, and status 200. */
function isIntrudingPage(request: Request, start: string): boolean {
  if (isAppPage(request.url)) return !start.includes(`name="${VERSION_META}"`);
  const expectsPage = /\.html?$/.test(new URL(request.url).pathname);
  return !expectsPage && /^\s*<(!doctype html|!--|html|head|body|meta|script|title)/i.test(start);
}

const fallBackToCopy: WorkboxPlugin = {
  // The browser's own cache may answer only once the server has confirmed it.
  requestWillFetch: async ({ request }) =>
    request.cache === 'default' ? new Request(request, { cache: 'no-cache' }) : request,

  // Throwing here makes the strategy look for the copy.
  async fetchDidSucceed({ request, response, state = {} }) {
    if (!(await findCopy(request))) return response;
    state.isArriving = true;
    try {
      if (response.status >= 500 || response.status === 429) throw new Error(`Status ${response.status}.`);
      if (response.status === 200 && isIntrudingPage(request, (await peekAt(response)).start)) {
        throw new Error('A web page came instead.');
      }
      return response;
    } catch (error) {
      response.body?.cancel().catch(() => undefined);
      throw error;
    } finally {
      state.isArriving = false;
    }
  },

  // The strategy's timeout is for the headers. A body may be slow, as long as it keeps coming.
  cachedResponseWillBeUsed: async ({ request, state }) => (state?.isArriving ? undefined : findCopy(request)),
};

async function isWorthKeeping(request: Request, response: Response): Promise<boolean> {
  // An opaque response has status 0.
  if (response.status !== 200 || isAppFile(request.url)) return false;
  if (request.cache === 'no-store' || /no-store/i.test(response.headers.get('Cache-Control') ?? '')) return false;
  const { start, isSmall } = await peekAt(response);
  return isSmall && !isIntrudingPage(request, start);
}

const keepSmallAndWhole: WorkboxPlugin = {
  async cacheWillUpdate({ request, response }) {
    if (await isWorthKeeping(request, response).catch(() => false)) return response;
    // This is the strategy's clone: left unread, it would hold in memory all that the page reads.
    response.body?.cancel().catch(() => undefined);
    return undefined;
  },
};

export const networkFirst = new NetworkFirst({
  cacheName: RUNTIME_CACHE,
  networkTimeoutSeconds: PATIENCE_SECONDS,
  plugins: [
    keepSmallAndWhole,
    new ExpirationPlugin({ maxEntries: MOST_KEPT, purgeOnQuotaError: true, matchOptions: { ignoreVary: true } }),
    fallBackToCopy,
  ],
});
