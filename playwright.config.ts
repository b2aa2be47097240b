import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser/launch-options.ts';

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '*.spec.ts',
  retries: 0,
  workers: 1,
  forbidOnly: Boolean(process.env['CI']),
  // Generous, since a busy machine is no fault. Speed is for the benchmarks to judge.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: { launchOptions: launchOptions(), actionTimeout: 30_000 },
});
