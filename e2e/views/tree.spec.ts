import { readFileSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { expect, openFile, openJson, test, waitForMark } from '../support/index.ts';
import { clipboardOf, EARTHQUAKES, goTo, inspectedValue, inspectorOf, press, selectedRow, treeOf } from './screen.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
test.beforeEach(({ page }) => page.goto('./'));

test('any of 100 million rows is reached by keyboard, by go to and by scrolling', async ({ page }, testInfo) => {
  // Row n holds n's last digit.
  const file = testInfo.outputPath('digits.json');
  await writeFile(file, ['[', Buffer.alloc(199_999_999, '0,1,2,3,4,5,6,7,8,9,'), ']']);
  await openFile(page, file);
  await waitForMark(page, 'lode:first-rows');
  const tree = treeOf(page);
  const row = (index) => tree.getByRole('treeitem', { name: `${index} ${index % 10}`, exact: true });
  const topRow = () =>
    tree.evaluate((element) => {
      const { left, top } = element.getBoundingClientRect();
      return Number(document.elementFromPoint(left + 50, top + 12).closest('[role=treeitem]')?.ariaPosInSet) - 1;
    });

  await expect(tree).toBeFocused();
  await press(page, 'End', 'ArrowUp');
  await expect(selectedRow(page)).toHaveAccessibleName('99999998 8');
  await expect(selectedRow(page)).toHaveAttribute('aria-setsize', '100000000');
  await expect(row(99_999_999)).toBeInViewport();
  await goTo(page, '73,456,127');
  await expect(row(73_456_127)).toBeInViewport();
  await expect(inspectedValue(page)).toHaveText('7');

  // A pixel of scrollbar stands for hundreds of rows, yet the wheel skips none.
  const before = await topRow();
  await tree.hover();
  await page.mouse.wheel(0, 240);
  await expect.poll(topRow).toBe(before + 10);

  await tree.dispatchEvent('mousedown');
  const dragTo = (share) => tree.evaluate((at, to) => at.scrollTo(0, (at.scrollHeight - at.clientHeight) * to), share);
  await dragTo(0.5);
  await expect.poll(async () => Math.abs((await topRow()) - 50_000_000)).toBeLessThan(1000);
  await dragTo(1);
  await expect(row(99_999_999)).toBeInViewport({ ratio: 0.9 });
  await dragTo(0);
  await expect.poll(topRow).toBe(0);
  expect(await tree.getByRole('treeitem').count()).toBeLessThan(100);
  await rm(file);
});

test('the keyboard walks, opens and copies real data', async ({ page }) => {
  const { features } = JSON.parse(readFileSync(EARTHQUAKES, 'utf8'));
  const clipboard = clipboardOf(page);
  const rows = treeOf(page).getByRole('treeitem');
  await openFile(page, EARTHQUAKES);

  await expect(rows).toHaveCount(4);
  await press(page, 'ArrowDown', 'ArrowDown', 'ArrowDown');
  await expect(selectedRow(page)).toHaveText(/^features.*1,707 items\s+1.2 MB$/);
  await press(page, 'ArrowRight', 'ArrowRight', 'ArrowDown', 'Enter', 'ArrowDown', 'ArrowDown');
  await expect(selectedRow(page)).toHaveAttribute('aria-level', '3');
  await expect(selectedRow(page)).toContainText(`properties {mag: ${features[1].properties.mag}, place:`);
  await expect(page.getByRole('navigation', { name: 'Path' }).getByRole('button')).toHaveText([
    'root',
    'features',
    '1',
    'properties',
  ]);

  await press(page, 'p');
  await expect.poll(clipboard).toBe('.features[1].properties');
  await press(page, 'c');
  await expect.poll(clipboard).toBe(JSON.stringify(features[1].properties, null, 2));
  for (const [item, text] of [
    ['Copy JSON Pointer', '/features/1/properties'],
    ['Copy JavaScript path', 'features[1].properties'],
  ]) {
    await selectedRow(page).click({ button: 'right' });
    await page.getByRole('menuitem', { name: item }).click();
    await expect.poll(clipboard).toBe(text);
  }

  await press(page, 'ArrowLeft', 'ArrowLeft');
  await expect(selectedRow(page)).toHaveAttribute('aria-expanded', 'false');
  await press(page, '0');
  await expect(rows).toHaveCount(4);
  await press(page, '3');
  await expect(rows.filter({ hasText: /^place/ }).first()).toContainText(features[0].properties.place);
  await goTo(page, '/features/1706/geometry/coordinates/2');
  await expect(inspectedValue(page)).toHaveText(String(features[1706].geometry.coordinates[2]));

  await press(page, 'g');
  await page.getByLabel('Path or index', { exact: true }).fill('.features[3].nothing');
  await press(page, 'Enter');
  await expect(page.getByRole('alert')).toHaveText('.features[3] has no .nothing.');
});

test('values appear as written, and the inspector shows the whole of one', async ({ page }) => {
  const long = `${'é'.repeat(20_000)}the end`;
  const inner = JSON.stringify(JSON.stringify({ inner: [1, { deep: true }] }));
  const contents = String.raw`{"b":1.10,"2":12345678901234567890,"b":1E400,"text":"caf\u00e9\nnext","json":${inner},"long":"${long}"}`;
  await openFile(page, { name: 'spelling.json', contents });
  const rows = treeOf(page).getByRole('treeitem');
  const inspector = inspectorOf(page);

  await expect(rows).toHaveText([
    /^b\s+repeated key\s+1\.10\s*$/,
    /^2\s+12345678901234567890\s*$/,
    /^b\s+repeated key\s+1E400\s*$/,
    /^text\s+"café\\nnext"/,
    /^json/,
    /^long.*…\s+40 KB$/,
  ]);
  await rows.first().click();
  await expect(inspectedValue(page)).toHaveText('1.10');
  await rows.nth(3).click();
  await expect.poll(() => inspectedValue(page).textContent()).toBe('café\nnext');

  await rows.nth(4).click();
  await inspector.getByRole('treeitem', { name: /^inner/ }).click();
  await expect(inspector.getByRole('treeitem')).toHaveText([/^inner/, /^0\s+1/, /^1\s+\{deep: true\}/]);

  await rows.nth(5).click();
  await inspector.getByRole('button', { name: 'Last part' }).click();
  await expect(inspectedValue(page)).toHaveText(/^é+the end$/);
  await inspector.getByRole('button', { name: 'Copy value' }).click();
  await expect.poll(clipboardOf(page)).toBe(long);

  await openJson(page, 'alone', 'scalar.json');
  await expect(rows).toHaveText(['"alone"']);
});

test('text stays text', async ({ page }) => {
  const markup = '<img src=x><b>bold</b>';
  const record = {
    [markup]: markup,
    'a\u202eb': 'x\u202ey\u001b[31m\u0085',
    script: 'javascript:void 0',
    hidden: 'https://example.com/\u202egpj.exe',
    link: 'https://example.com/a?b=1',
  };
  await openJson(page, [record], '<b>name\u202e.json');
  const links = inspectorOf(page).getByRole('link');
  const expectPlain = async () => {
    await expect(page.locator('#app :is(img[src=x], b)')).toHaveCount(0);
    expect(await page.locator('#app').textContent()).not.toMatch(/[\u202e\u0085]/);
  };

  await expect(page).toHaveTitle(String.raw`<b>name\u202e.json · Lode`);
  await press(page, 'ArrowDown', 'ArrowRight', 'ArrowDown');
  await expect(inspectedValue(page)).toHaveText(markup);
  await expectPlain();
  await press(page, 'ArrowDown');
  await expect(inspectedValue(page)).toHaveText(String.raw`x\u202ey\u001b[31m\u0085`);
  await expect(selectedRow(page)).toContainText(String.raw`a\u202eb`);
  await expectPlain();
  for (const text of [record.script, 'gpj.exe']) {
    await press(page, 'ArrowDown');
    await expect(inspectedValue(page)).toContainText(text);
    await expect(links).toHaveCount(0);
  }
  await press(page, 'ArrowDown');
  await expect(links).toHaveAttribute('href', record.link);

  await press(page, 't');
  await expect(page.getByRole('gridcell').first()).toHaveText(markup);
  await press(page, 'Home', 'ArrowRight', 's');
  await expect(page.getByRole('figure', { name: 'The table as a jq program' })).toContainText(String.raw`a\u202eb`);
  await expectPlain();
});
