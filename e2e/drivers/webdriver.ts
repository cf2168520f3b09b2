// The commands of https://www.w3.org/TR/webdriver2/ that a tab needs.
import type { BrowserDriver, Key, TabDriver } from './driver.ts';

type Send = <Value = void>(method: 'GET' | 'POST' | 'DELETE', path: string, body?: object) => Promise<Value>;

const KEY_CODES: Partial<Record<Key, string>> = {
  Enter: '\ue007',
  Control: '\ue009',
  Escape: '\ue00c',
  End: '\ue010',
  ArrowRight: '\ue014',
  ArrowDown: '\ue015',
};

const ANSWER_MS = 60_000;

function sender(base: string): Send {
  return async (method, path, body = {}) => {
    const response = await fetch(base + path, {
      method,
      body: method === 'POST' ? JSON.stringify(body) : undefined,
      signal: AbortSignal.timeout(ANSWER_MS),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${method} ${path} failed with "${value.error}". ${value.message}`);
    return value;
  };
}

export async function startSession(server: string, alwaysMatch: object): Promise<Omit<BrowserDriver, 'screenshot'>> {
  const capabilities = { alwaysMatch };
  const { sessionId } = await sender(server)<{ sessionId: string }>('POST', '/session', { capabilities });
  const send = sender(`${server}/session/${sessionId}`);
  // A session ends with its last window, so the first stays open and blank.
  const blank = await send<string>('GET', '/window');

  let current = blank;
  const sendTo =
    (handle: string): Send =>
    async (...command) => {
      if (current !== handle) await send('POST', '/window', { handle });
      current = handle;
      return send(...command);
    };

  return {
    async newTab() {
      const { handle } = await sendTo(blank)<{ handle: string }>('POST', '/window/new');
      return driveTab(sendTo(handle));
    },
    quit: () => send('DELETE', ''),
  };
}

function driveTab(send: Send): TabDriver {
  const perform = (type: 'key' | 'pointer', actions: object[]) =>
    send('POST', '/actions', { actions: [{ type, id: type, actions }] });
  const chord = (values: string[]) => [
    ...values.map((value) => ({ type: 'keyDown', value })),
    ...values.toReversed().map((value) => ({ type: 'keyUp', value })),
  ];
  return {
    goto: (url) => send('POST', '/url', { url }),
    reload: () => send('POST', '/refresh'),
    evaluate: (expression) => send('POST', '/execute/sync', { script: `return ${expression}`, args: [] }),
    clickAt: (x, y) =>
      perform('pointer', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    press: (keys) => perform('key', chord(keys.map((key) => KEY_CODES[key] ?? key))),
    type: (text) =>
      perform(
        'key',
        [...text].flatMap((character) => chord([character])),
      ),
    async setFile(selector, path) {
      const element = await send<object>('POST', '/element', { using: 'css selector', value: selector });
      await send('POST', `/element/${Object.values(element)[0]}/value`, { text: path });
    },
    close: () => send('DELETE', '/window'),
  };
}
