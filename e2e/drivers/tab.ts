import { expect } from '@playwright/test';
import type { Key, TabDriver } from './driver.ts';

/** What `pointAt` leaves in the page. */
type Aiming = { clickOutcome?: 'missed' | 'pressed'; clickGuard?: AbortController };

/**
 * Runs in the page: the middle of the enabled element with this name, once nothing covers it. If it has moved away by
 * the time that the click comes, that click reaches nothing.
 */
function pointAt(selector: string, name?: string): [x: number, y: number] | null {
  const page = globalThis as Aiming;
  const isWanted = (element: EventTarget) =>
    element instanceof Element &&
    element.matches(selector) &&
    (name === undefined || (element.ariaLabel ?? element.textContent).trim() === name);

  function guard(event: Event): void {
    page.clickOutcome ??= event.composedPath().some(isWanted) ? 'pressed' : 'missed';
    if (page.clickOutcome === 'pressed') {
      page.clickGuard?.abort();
      return;
    }
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  page.clickGuard?.abort();
  for (const element of [...document.querySelectorAll(selector)].filter(isWanted)) {
    element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    const { left, top, width, height } = element.getBoundingClientRect();
    const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)];
    if (element.matches(':disabled') || !element.contains(document.elementFromPoint(x, y))) continue;
    page.clickOutcome = undefined;
    page.clickGuard = new AbortController();
    for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
      addEventListener(type, guard, { capture: true, signal: page.clickGuard.signal });
    }
    return [x, y];
  }
  return null;
}

/** Runs in the page. Each system draws a `<select>`'s list in its own way, and no driver can click in it. */
function chooseOption(selector: string, label: string): boolean {
  const option = [...document.querySelectorAll<HTMLOptionElement>(`${selector} option`)].find(
    ({ text }) => text === label,
  );
  if (!option) return false;
  option.selected = true;
  for (const type of ['input', 'change']) option.closest('select')?.dispatchEvent(new Event(type, { bubbles: true }));
  return true;
}

const POLLING = { intervals: [25, 50, 100, 250] };

/** What a user does and sees in a tab, the same in every browser. Each action waits for its element. */
export class Tab {
  readonly #driver: TabDriver;

  constructor(driver: TabDriver) {
    this.#driver = driver;
  }

  goto = (address: string) => this.#driver.goto(address);
  reload = () => this.#driver.reload();
  type = (text: string) => this.#driver.type(text);
  press = (...together: Key[]) => this.#driver.press(together);
  close = () => this.#driver.close();

  evaluate<Input extends unknown[], Result>(run: (...input: Input) => Result, ...input: Input) {
    return this.#driver.evaluate(`(${run})(...${JSON.stringify(input)})`) as Promise<Awaited<Result>>;
  }

  /** Waits until `run` gives something truthy in the page, and returns that. */
  async waitFor<Input extends unknown[], Result>(what: string, run: (...input: Input) => Result, ...input: Input) {
    let result: Awaited<Result> | undefined;
    const attempt = async () => {
      result = await this.evaluate(run, ...input);
      return result;
    };
    await expect.poll(attempt, { ...POLLING, message: what }).toBeTruthy();
    return result as NonNullable<Awaited<Result>>;
  }

  /** `name` is the element's whole label, or else its whole text. */
  async click(selector: string, ...name: [string?]): Promise<void> {
    // A click that leaves the page takes its outcome along, and has not missed.
    const hasMissed = () => this.evaluate(() => (globalThis as Aiming).clickOutcome === 'missed').catch(() => false);
    do await this.#driver.clickAt(...(await this.waitFor(`${selector} ${name} to click`, pointAt, selector, ...name)));
    while (await hasMissed());
  }

  async choose(selector: string, label: string): Promise<void> {
    await this.waitFor(`the option ${label}`, chooseOption, selector, label);
  }

  async pickFile(path: string): Promise<void> {
    const input = 'input[type=file]';
    await this.waitFor(input, (selector) => document.querySelector(selector) !== null, input);
    await this.#driver.setFile(input, path);
  }

  /** The text or value of each element that matches. */
  texts(selector: string): Promise<string[]> {
    const read = (selector: string) =>
      Array.from(document.querySelectorAll(selector), (element) =>
        element.matches('input, textarea') ? (element as HTMLInputElement).value : element.textContent,
      );
    return this.evaluate(read, selector);
  }

  async expectText(selector: string, expected: string | RegExp): Promise<void> {
    const text = async () => (await this.texts(selector)).join('\n');
    await expect.poll(text, { ...POLLING, message: `the text of ${selector}` }).toMatch(expected);
  }
}
