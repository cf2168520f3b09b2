import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createInlineEngine } from '../../engine/testing/inline-engine.ts';
import { World } from '../../hub/testing/world.ts';
import { workspaceRules } from '../../workspace/rules.ts';
import { createApp } from '../app.ts';
import { fakeLibrary } from './fake-library.ts';
import { fakePage } from './fake-page.ts';

/** Tabs with the real app, hub and engine. The seed shuffles messages, storage and calls to the engine. */
export function createBrowser(seed = 1) {
  const world = new World(workspaceRules, seed);
  const hub = world.startHub();
  const folder = mkdtempSync(join(tmpdir(), 'lode-library-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const server = new Map<string, Uint8Array>();
  const turnIn = (lane) => () => new Promise<void>((resolve) => lane.push(resolve));
  const library = fakeLibrary(folder, server, turnIn(world.lane()));
  const tabs = [];
  let calls = 0;

  function openTab() {
    const [inline, turn] = [createInlineEngine(), turnIn(world.lane())];
    const call = (...request) => {
      calls++;
      return turn()
        .then(() => inline.call(...request))
        .finally(() => calls--);
    };
    const app = createApp({ engine: { ...inline, call }, hub: world.openTab(hub).client, library, page: fakePage() });
    tabs.push(app);
    return app;
  }

  /** Lets things happen, and answers any question about an archive, until nothing does and `holds` is true. */
  async function until(holds: () => unknown, waitingFor = String(holds)) {
    for (const deadline = Date.now() + 60_000; (await world.step()) || calls > 0 || !holds(); ) {
      if (Date.now() > deadline) throw new Error(`With seed ${seed}, this never came: ${waitingFor}`);
      for (const { documents } of tabs) {
        for (const { members, answer } of documents.memberQuestions.value) answer(members[0].name);
        // No view is there to do it.
        if (documents.current.value?.phase.document)
          documents.firstRows.haveRendered(documents.current.value.phase.document);
      }
    }
  }

  /** Lets everything happen, and gives what the promise came to. */
  async function outcome<Value>(promise: Promise<Value>): Promise<Value> {
    let hasEnded = false;
    promise.finally(() => (hasEnded = true)).catch(() => {});
    await until(() => hasEnded);
    return promise;
  }

  return { world, server, library, folder, openTab, until, outcome };
}
