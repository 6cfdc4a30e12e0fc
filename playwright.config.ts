import { defineConfig } from '@playwright/test';
import { electronPath } from './test/e2e/harness/engines';

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/harness/set-up.ts',
  // Windows on one real display would take the focus from each other.
  workers: process.platform === 'linux' && !process.env.DISPLAY ? 2 : 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'chromium', testIgnore: '*.desktop.spec.ts' },
    ...(electronPath ? [{ name: 'electron', testIgnore: ['*.browser.spec.ts', '*.runtime.spec.ts'] }] : []),
  ],
});
