export const worker = self as unknown as ServiceWorkerGlobalScope;

/** An address inside the app, which may be served under any base path. */
export function appUrl(path = ''): string {
  return new URL(path, worker.registration.scope).href;
}

/** This app's tabs, and not those of other apps on the origin. */
export async function openTabs(): Promise<WindowClient[]> {
  const windows = await worker.clients.matchAll({ type: 'window', includeUncontrolled: true });
  return windows.filter(({ url }) => isAppPage(url));
}

export function isAppPage(address: string): boolean {
  const { origin, pathname } = new URL(address);
  return [appUrl(), appUrl('index.html')].includes(origin + pathname);
}
