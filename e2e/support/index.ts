export { expect } from '@playwright/test';
export * from './actions.ts';
export { AppServer } from './app-server.ts';
export { test } from './fixtures.ts';
