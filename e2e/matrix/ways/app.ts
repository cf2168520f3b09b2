import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Page } from '@playwright/test';
import { documents, drop as dropFile, enterAddress, keepNothing, statusBar } from '../../library/support.ts';
import { expect, pickFile } from '../../support/index.ts';
import type { Rig } from '../rig.ts';
import type { Form, Way } from '../types.ts';

const OPENING = { timeout: 90_000 };

const entryOf = (tab: Page, file: string) =>
  documents(tab)
    .getByRole('listitem')
    .filter({ hasText: basename(file) });

async function expectOpen(tab: Page, file: string, { problems }: Form): Promise<void> {
  await expect(tab).toHaveTitle(`${basename(file)} · Lode`, OPENING);
  await expect(statusBar(tab).getByRole('status').first()).toHaveText(/^Indexed/, OPENING);
  const told = statusBar(tab).getByRole('button', { name: /problem/ });
  await expect(told).toHaveText(problems > 0 ? [new RegExp(`^${problems} problem`)] : []);
}

/** The first time, an archive asks which file is meant. */
async function finishOpening(tab: Page, file: string, form: Form): Promise<void> {
  if (form.member) {
    const name = form.member === '*' ? 'All, as one document' : form.member;
    await tab.getByRole('dialog', { name: 'Choose a file' }).getByRole('button', { name }).click(OPENING);
  }
  await expectOpen(tab, file, form);
}

async function pick(rig: Rig, form: Form): Promise<Page> {
  const [tab, file] = [await rig.tab(), rig.fileOf(form, 'picked')];
  await pickFile(tab, file);
  await finishOpening(tab, file, form);
  await expect(entryOf(tab, file)).toContainText('saved');
  rig.picked.set(form, tab.context());
  return tab;
}

async function showPicked(tab: Page, rig: Rig, form: Form): Promise<Page> {
  const file = rig.fileOf(form, 'picked');
  await entryOf(tab, file).getByText(basename(file)).click();
  await expectOpen(tab, file, form);
  return tab;
}

const inApp = (show: (rig: Rig, form: Form) => Promise<Page>): Way => ({
  surface: 'app',
  open: async (rig, form, use) => use(await show(rig, form)),
});

export const picker = inApp(pick);

export const drop = inApp(async (rig, form) => {
  const [tab, file] = [await rig.tab(), rig.fileOf(form, 'dropped')];
  await dropFile(tab, file);
  await finishOpening(tab, file, form);
  return tab;
});

export const address = inApp(async (rig, form) => {
  const [tab, file] = [await rig.tab(), rig.fileOf(form, 'fetched')];
  rig.host.route(basename(file), (_, response) => {
    createReadStream(file).pipe(response.writeHead(200, { 'Content-Length': statSync(file).size }));
  });
  await enterAddress(tab, rig.host.url + basename(file));
  await finishOpening(tab, file, form);
  return tab;
});

/** While the first tab shows the same document. */
export const secondTab = inApp(async (rig, form) => {
  await (rig.picked.has(form) ? showPicked(await rig.tab(), rig, form) : pick(rig, form));
  return showPicked(await rig.tab(1), rig, form);
});

/** One restart does for every form that was picked before it. */
export const restart = inApp(async (rig, form) => {
  if (!rig.picked.has(form)) await pick(rig, form);
  if (rig.picked.get(form) === (await rig.tab()).context()) await rig.quitBrowser();
  return showPicked(await rig.tab(), rig, form);
});

export const serve = inApp(async (rig, form) => {
  const [file, link] = [rig.fileOf(form, 'served'), await rig.servedLink(form, 'served')];
  const tab = await rig.tab(0, `${link.origin}/`);
  await tab.goto(link.href);
  await finishOpening(tab, file, form);
  await expect(entryOf(tab, file)).toContainText('saved');
  return tab;
});

const keepingNothing = new WeakSet<Page>();

/** As a file is read that is too large to keep. */
export const serveInPlace = inApp(async (rig, form) => {
  const [file, link] = [rig.fileOf(form, 'in-place'), await rig.servedLink(form, 'in-place')];
  const tab = await rig.tab(0, `${link.origin}/`);
  if (!keepingNothing.has(tab)) await keepNothing(tab);
  keepingNothing.add(tab);
  await enterAddress(tab, link.searchParams.get('url'));
  await finishOpening(tab, file, form);
  await expect(entryOf(tab, file)).toContainText('not kept offline');
  return tab;
});
