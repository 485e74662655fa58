import { defineConfig } from '@playwright/test';

// ConsoleIT starts the network and finds Chromium. The limits end a broken test, and measure nothing.
export default defineConfig({
  outputDir: '../../../target/console/test-results',
  reporter: 'list',
  workers: 1,
  forbidOnly: true,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    locale: 'en-GB',
    timezoneId: 'UTC',
    actionTimeout: 60_000,
    contextOptions: { reducedMotion: 'reduce' },
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.CHROME_BIN,
      args: ['--disable-gpu', '--disable-quic'],
    },
  },
});
