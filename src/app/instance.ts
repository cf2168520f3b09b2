import type { App } from './app.ts';

/** The app that the views draw. It is installed before the first render, and so before any lazy module loads. */
export let app: App;

export function installApp(installed: App): void {
  app = installed;
}
