import type { Page } from '@playwright/test';
import { expect } from '../../support/index.ts';
import { LINES } from '../records.ts';
import type { Form } from '../types.ts';

export const counted = (count: number) => count.toLocaleString('en');
export const showView = (tab: Page, name: string) => tab.getByRole('tab', { name }).click();
export const linesOf = (text: string) => text.trimEnd().split('\n');

/** As the table and the profile count them. */
export const allRecords = ({ problems, isLossless }: Form) =>
  `${counted(LINES.length)} records${problems > 0 && !isLossless ? ', without the damaged part' : ''}`;

/** The program that runs `step` on each record. */
export const onEach = ({ root }: Form, step: string) => (root === 'array' ? `.[] | ${step}` : step);

/** The option that makes `.` all of the records. */
export const slurpOf = ({ root }: Form) => (root === 'array' ? [] : ['--slurp']);

/** Compares all, but shows only the first difference: a diff of this size takes minutes. */
export function expectSameLines(actual: string[], expected: string[]): void {
  const at = expected.findIndex((line, index) => line !== actual[index]);
  expect(actual[at], `line ${at + 1}`).toBe(expected[at]);
  expect(actual.length).toBe(expected.length);
}

/** Each line is the record in its place, with its keys in order, however it is spelt. */
export function expectRecords(lines: string[], records: { id: number }[]): void {
  const expected = records.map(({ id }) => LINES[id]);
  const respelt = lines.map((line, at) => (line === expected[at] ? line : JSON.stringify(JSON.parse(line))));
  expectSameLines(respelt, expected);
}

/** Exports from the app, and gives the file's path. */
export async function download(tab: Page, format: string, what: string): Promise<string> {
  const dialog = tab.getByRole('dialog', { name: 'Export' });
  await tab.getByRole('banner').getByRole('button', { name: 'Export' }).click();
  await dialog.getByLabel('Format').selectOption(format);
  await dialog.getByLabel('What').selectOption(what);
  const start = dialog.getByRole('button', { name: 'Export', exact: true });
  const [file] = await Promise.all([tab.waitForEvent('download', { timeout: 90_000 }), start.click()]);
  await expect(dialog).toBeHidden();
  return file.path();
}
