import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config.ts';

// These download packages and take minutes, so `npm run test:install` runs them and `npm test` does not.
export default defineConfig({ ...tests, testDir: '.', outputDir: '../../test-results/install', timeout: 20 * 60_000 });
