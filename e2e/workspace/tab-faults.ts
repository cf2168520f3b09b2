// What can happen to a tab or a hub, done by the browser itself.
import { type CDPSession, expect, type Page } from '@playwright/test';

const devtools = (tab: Page) => tab.context().newCDPSession(tab);

/** Kills the tab's process, and any shared worker that lives in it. The tab gets no event. */
export async function crash(tab: Page): Promise<void> {
  const crashed = tab.waitForEvent('crash');
  (await devtools(tab)).send('Page.crash').catch(() => {});
  await crashed;
}

/** As the browser does to a tab in the background. Gives the function that wakes it. */
export async function freeze(tab: Page): Promise<() => Promise<unknown>> {
  // Playwright keeps every tab in focus, where none can freeze, and only its own session can undo that.
  const session: CDPSession = tab._connection.toImpl(tab).delegate._mainFrameSession._client;
  await tab.evaluate(() => document.addEventListener('freeze', () => Object.assign(window, { hasFrozen: true })));
  await session.send('Emulation.setFocusEmulationEnabled', { enabled: false });
  await session.send('Page.setWebLifecycleState', { state: 'frozen' });
  return async () => {
    await session.send('Page.setWebLifecycleState', { state: 'active' });
    await session.send('Emulation.setFocusEmulationEnabled', { enabled: true });
    expect(await tab.evaluate('window.hasFrozen')).toBe(true);
  };
}

/** Stops the tab's script with no warning, so that it keeps its locks. Gives the function that lets it go on. */
export async function hang(tab: Page): Promise<() => Promise<unknown>> {
  const session = await devtools(tab);
  await session.send('Debugger.enable');
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
  session.send('Runtime.evaluate', { expression: 'debugger' }).catch(() => {});
  await paused;
  return () => session.send('Debugger.resume');
}

/** Every hub that runs for the tab's origin, and how to end it. */
export async function runningHubs(tab: Page) {
  const session = await devtools(tab);
  const { targetInfos } = await session.send('Target.getTargets');
  const isHub = (url: string) => url.startsWith(`${new URL(tab.url()).origin}/`) && url.includes('hub-worker');
  const shared = targetInfos.filter(({ type, url }) => type === 'shared_worker' && isHub(url));
  const elected = tab
    .context()
    .pages()
    .flatMap((page) => page.workers())
    .filter((worker) => isHub(worker.url()));
  return [
    ...shared.map(({ targetId }) => ({
      id: targetId as unknown,
      kind: 'shared',
      kill: () => session.send('Target.closeTarget', { targetId }),
    })),
    ...elected.map((worker) => ({ id: worker, kind: 'elected', kill: () => worker.evaluate('close()') })),
  ];
}

export async function killHub(tab: Page): Promise<void> {
  const hubs = await runningHubs(tab);
  expect(hubs).toHaveLength(1);
  await hubs[0].kill();
  await expect.poll(async () => (await runningHubs(tab)).some(({ id }) => id === hubs[0].id)).toBe(false);
}
