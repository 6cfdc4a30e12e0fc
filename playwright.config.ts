import { defineConfig } from '@playwright/test';
import { electronPath } from './test/e2e/harness/engines';

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/harness/set-up.ts',
  // Software WebGL keeps every core busy with one page.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'chromium', testIgnore: '*.desktop.spec.ts' },
    ...(electronPath ? [{ name: 'electron', testIgnore: ['*.browser.spec.ts', '*.runtime.spec.ts'] }] : []),
  ],
});
