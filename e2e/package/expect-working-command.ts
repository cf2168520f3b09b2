import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { startServer } from '../../src/cli/testing/start-server.ts';
import { installedCommand, run } from './consumer.ts';

/** The installed `lode` runs queries, in the kernel and in the evaluator, and serves the app with a file open. */
export async function expectWorkingCommand(consumer: string, page: Page): Promise<void> {
  const [lode, ...script] = installedCommand(consumer, 'lode-json', 'lode');
  await writeFile(join(consumer, 'big.json'), '{"ores": ["tin", "zinc"]}');
  expect(await run(consumer, lode, ...script, 'query', '.ores[] | ., @base64', 'big.json')).toBe(
    '"tin"\n"dGlu"\n"zinc"\n"emluYw=="\n',
  );

  const server = await startServer(lode, [...script, 'big.json', '--port', '0', '--no-open'], consumer);
  try {
    await page.goto(server.address.href);
    await expect(page.getByRole('treeitem', { name: /ores/ })).toBeVisible();
    await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('big.json');
  } finally {
    await server.stop();
  }
}
