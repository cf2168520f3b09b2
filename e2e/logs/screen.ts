import { expect, type Page } from '@playwright/test';

export const timelineOf = (page: Page) => page.getByRole('region', { name: 'Timeline' });
export const barsOf = (page: Page) => timelineOf(page).getByRole('toolbar').getByRole('button');
export const rowCountOf = (page: Page) => page.locator('.table-bar').getByRole('status');
export const chipsOf = (page: Page) => page.locator('.table-chip');
export const rowsOf = (page: Page) => page.getByRole('rowgroup').getByRole('row');

/** Each says a value and its count. */
export const facetOf = (page: Page, field: string) =>
  page.getByRole('list', { name: `Values of ${field}`, exact: true }).locator('[aria-pressed]');

export async function untilCounted(page: Page): Promise<void> {
  await expect(timelineOf(page)).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
  await expect(page.locator('.job-running')).toHaveCount(0, { timeout: 60_000 });
  await expect(barsOf(page).first()).toBeVisible();
}

/** The bars, as a screen reader is told them. Their times are in UTC. */
export async function readBars(page: Page) {
  const labels = await barsOf(page).evaluateAll((bars) => bars.map((bar) => bar.ariaLabel ?? ''));
  return labels.map((label) => {
    const [, day, time = '00:00', total = ''] = /^(\S+)(?: ([\d:.]+))? to .*?: ([\d,]+) record/.exec(label) ?? [];
    const count = (text = '0') => Number(text.replaceAll(',', ''));
    return {
      from: Date.parse(`${day}T${time}Z`),
      count: count(total),
      errors: count(/error ([\d,]+)/.exec(label)?.[1]),
    };
  });
}

export async function dragOver(page: Page, first: number, last: number): Promise<void> {
  await barsOf(page).nth(first).hover();
  await page.mouse.down();
  await barsOf(page).nth(last).hover({ force: true });
  await page.mouse.up();
}
