import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { pickFile, untilQuiet, visit } from '../support/browser.ts';
import { extraMemory } from '../support/memory.ts';
import type { PeerName } from './page/page.ts';

const EDITOR = 'vanilla-jsoneditor@3.13.1';
const SITE = resolve('.cache/bench-peers/site');
const INSTALLED = resolve('.cache/bench-peers/installed');

function installEditor(): string {
  const script = join(INSTALLED, 'node_modules/vanilla-jsoneditor/standalone.js');
  if (!existsSync(script)) {
    mkdirSync(INSTALLED, { recursive: true });
    writeFileSync(join(INSTALLED, 'package.json'), '{}');
    execSync(`npm install --silent --ignore-scripts ${EDITOR}`, { cwd: INSTALLED, stdio: 'inherit' });
  }
  return script;
}

export async function buildPeers({ withEditor }: { withEditor: boolean }): Promise<void> {
  const root = resolve('bench/peers/page');
  await build({ root, configFile: false, logLevel: 'warn', build: { outDir: SITE, emptyOutDir: true } });
  if (withEditor) copyFileSync(installEditor(), join(SITE, 'editor.js'));
}

export function openWithPeer(peer: PeerName, path: string) {
  return visit(SITE, async ({ browser, page }) => {
    await untilQuiet(browser);
    const opening = page.evaluate((name) => window.openWith(name), peer);
    const memory = await extraMemory(browser, async () => {
      await pickFile(page, path);
      await opening;
    });
    const { ms, records } = await opening;
    return { figures: { ms, memory, longestTask: await page.evaluate(() => window.longestTask) }, answer: records };
  });
}
