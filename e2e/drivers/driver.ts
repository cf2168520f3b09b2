// The little that the stories need of a browser. Playwright drives only the Firefox and WebKit that it has patched.

export interface LaunchOptions {
  /** The folder that holds the browser's storage from one launch to the next. */
  profile: string;
  downloads: string;
  /** Told of uncaught errors and Content-Security-Policy violations. */
  onError(message: string): void;
}

export interface BrowserDriver {
  newTab(): Promise<TabDriver>;
  /** Saves a PNG of the tab that was opened last. */
  screenshot(path: string): Promise<void>;
  quit(): Promise<void>;
}

export type Key = 'Control' | 'Enter' | 'Escape' | 'End' | 'ArrowDown' | 'ArrowRight' | Lowercase<string>;

/** All input is real, so the page sees trusted events and has user activation. */
export interface TabDriver {
  goto(address: string): Promise<void>;
  reload(): Promise<void>;
  /** Gives the value of an expression, awaited. It has to be one that JSON can hold. */
  evaluate(expression: string): Promise<unknown>;
  clickAt(x: number, y: number): Promise<void>;
  /** Presses the keys together. */
  press(keys: Key[]): Promise<void>;
  type(text: string): Promise<void>;
  setFile(selector: string, path: string): Promise<void>;
  close(): Promise<void>;
}

export const WINDOW = { width: 1280, height: 720 };
