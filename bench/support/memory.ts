import { readFileSync } from 'node:fs';
import type { Browser } from '@playwright/test';

export const SAMPLE_INTERVAL_MS = 20;
const LIST_INTERVAL_MS = 500;

/** A process's private and shared memory. Pages of mapped files, such as the browser's own code, are left out. */
export function megabytesOf(pid: number): number {
  try {
    const sizes = readFileSync(`/proc/${pid}/status`, 'utf8').matchAll(/^Rss(?:Anon|Shmem):\s+(\d+) kB/gm);
    return [...sizes].reduce((sum, [, kibibytes]) => sum + (Number(kibibytes) * 1024) / 1e6, 0);
  } catch {
    return 0;
  }
}

/** How far `work` raises the memory of all the browser's processes at its peak, in MB. NaN except on Linux. */
export async function extraMemory(browser: Browser, work: () => Promise<void>): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  let pids: number[] = [];
  const list = async () => {
    pids = (await session.send('SystemInfo.getProcessInfo')).processInfo.map(({ id }) => id);
  };
  const total = () => pids.reduce((sum, pid) => sum + megabytesOf(pid), 0);

  await list();
  const before = total();
  let peak = before;
  const sample = () => {
    peak = Math.max(peak, total());
  };
  const timers = [setInterval(sample, SAMPLE_INTERVAL_MS), setInterval(() => list().catch(() => {}), LIST_INTERVAL_MS)];
  try {
    await work();
    sample();
    return before > 0 ? peak - before : Number.NaN;
  } finally {
    for (const timer of timers) clearInterval(timer);
    await session.detach();
  }
}
