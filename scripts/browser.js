// Finds the Chromium that the browser tests and the benchmark drive.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// The headless shell comes first, because the tests take a third less time in it.
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
/**
 * Chromium loads two pages of its own address bar for each test, which takes a third of a short test's time. Naming them
 * replaces Playwright's list of features, so those of that list which matter here are named again.
 */
const DISABLED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'OptimizationHints',
  'PaintHolding',
  'SuppressFullscreenFromUnfocusedView',
  'Translate',
];

/** Returns nothing where Playwright's own browser is to be used, after installing it. */
async function executablePath() {
  if (process.env.SOJOURN_BROWSER) return process.env.SOJOURN_BROWSER;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (installed) return installed;
  execSync('npx playwright install chromium --only-shell', { stdio: 'inherit' });
  return undefined;
}

export async function launchOptions() {
  return {
    executablePath: await executablePath(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      `--disable-features=${DISABLED_FEATURES}`,
    ],
  };
}
