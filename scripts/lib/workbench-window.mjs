// Opens the browser workbench in Chromium, as a Playwright page.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findOnPath } from './processes.mjs';
import { startServer } from './workbench-server.mjs';

const START_MILLISECONDS = 240_000;
const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Starts a server and a browser on a fresh profile. `folder` may be a workspace's file. Always call close(). */
export async function launch({ folder, vsix, develop = [], tests, settings, askForTrust, beforeLoad }) {
  const executablePath = process.env.CHROMIUM || findOnPath('chromium');
  if (!executablePath) throw new Error('chromium is not on PATH; set CHROMIUM');
  // The payload below is silently ignored without this option. It also hides notification toasts.
  const options = develop.length || tests ? ['--vscode-option', 'enable-smoke-test-driver'] : [];
  const { url, stop } = await startServer({ vsix, settings, askForTrust, options });
  let browser;
  const close = async () => {
    try {
      await browser?.close();
    } finally {
      stop();
    }
  };

  try {
    const remote = (file) => `vscode-remote://remote${pathToFileURL(file).pathname}`;
    const payload = develop.map((dir) => ['extensionDevelopmentPath', remote(dir)]);
    if (tests) payload.push(['extensionTestsPath', remote(tests)]);
    url.searchParams.set('payload', JSON.stringify(payload));
    if (folder) url.searchParams.set(folder.endsWith('.code-workspace') ? 'workspace' : 'folder', path.resolve(folder));

    // Playwright's own handlers would keep this process alive after the signal.
    browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS, handleSIGTERM: false, handleSIGHUP: false });
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, locale: 'en-US' });
    await beforeLoad?.(page);
    await page.goto(url.href, { timeout: START_MILLISECONDS });
    if (!tests) await waitUntilStarted(page);
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Waits until the workbench in `page`, desktop or browser, has loaded its extensions. */
export async function waitUntilStarted(page) {
  await page.waitForFunction(
    (marks) => marks.every((mark) => performance.getEntriesByName(mark).length > 0),
    ['code/didStartWorkbench', 'code/didLoadExtensions'],
    { timeout: START_MILLISECONDS, polling: 250 },
  );
}
