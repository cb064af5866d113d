import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

const PORT = Number(process.env.SOJOURN_TEST_PORT ?? 4791);

export default defineConfig({
  testDir: 'e2e',
  timeout: 90_000,
  expect: { timeout: 15_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  use: {
    baseURL: `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1366, height: 768 },
    // Only the test of working offline lets the service worker fetch the whole app.
    serviceWorkers: 'block',
    actionTimeout: 15_000,
    launchOptions: await launchOptions(),
  },
  webServer: { command: `node dist-cli/sojourn.js --no-open --port ${PORT}`, port: PORT },
});
