import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { requireProgram } from '../../scripts/programs/find-program.ts';
import { type BrowserDriver, type LaunchOptions, WINDOW } from './driver.ts';
import { startSession } from './webdriver.ts';

const HOST = fileURLToPath(new URL('webkit-host.js', import.meta.url));

/** Safari has these, and WebKitGTK leaves them off. */
const STORAGE_FEATURES = ['StorageAPI', 'StorageAPIEstimate', 'FileSystem', 'FileSystemWritableStream', 'AccessHandle'];

/** WebKit's console also holds failed requests, which a story causes on purpose. */
const PAGE_ERROR = /^CRASH|CONSOLE JS ERROR|Content Security Policy/;

/** WebDriver's own command for this often never answers, so it is the display that is saved. */
const PHOTOGRAPH = `
  imports.gi.versions.Gtk = '3.0';
  const { Gtk, Gdk } = imports.gi;
  Gtk.init(null);
  const display = Gdk.get_default_root_window();
  Gdk.pixbuf_get_from_window(display, 0, 0, ${WINDOW.width}, ${WINDOW.height}).savev(ARGV[0], 'png', [], []);`;

/** WebKitGTK has no headless mode, so it runs on a virtual display. */
export async function launchWebKit(options: LaunchOptions, { storage }: { storage: boolean }): Promise<BrowserDriver> {
  const { profile, downloads, onError } = options;
  const screen = `${WINDOW.width}x${WINDOW.height}x24`;
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', screen]);
  const [display] = await once(createInterface(xvfb.stdout), 'line');

  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${display}`, NO_AT_BRIDGE: '1', WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
  const server = spawn(requireProgram('webkit'), [`--port=${port}`], { env, stdio: ['ignore', 'pipe', 'ignore'] });
  createInterface(server.stdout).on('line', (line) => PAGE_ERROR.test(line) && onError(line));
  // Every process of the browser inherits the server's output, so it closes once the last has let go of the profile.
  const stopAll = () => end(server).then(() => end(xvfb));

  try {
    const address = `http://127.0.0.1:${port}`;
    await expect(() => fetch(`${address}/status`)).toPass({ intervals: [25], timeout: 30_000 });
    const features = Object.fromEntries(STORAGE_FEATURES.map((name) => [name, storage]));
    const args = [JSON.stringify({ profile, downloads, features, size: WINDOW })];
    const session = await startSession(address, { 'webkitgtk:browserOptions': { binary: HOST, args } });
    return {
      newTab: session.newTab,
      screenshot: async (path) => void (await promisify(execFile)('gjs', ['-c', PHOTOGRAPH, path], { env })),
      quit: () => session.quit().finally(stopAll),
    };
  } catch (error) {
    await stopAll();
    throw error;
  }
}

async function end(child: ChildProcess): Promise<void> {
  if (child.kill()) await once(child, 'close');
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}
