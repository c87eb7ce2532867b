// Pans the Waveforms view over a million edges in the browser workbench, and counts the frames and replies.
//   WORKBENCH_DIR=FOLDER npx tsx bench/waveforms-panning.mts
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Frame, Page } from 'playwright-core';
import { root } from '../scripts/lib/processes.mjs';
import { packageExtension } from '../scripts/lib/vsix.mjs';
import { launch } from '../scripts/lib/workbench-window.mjs';
import { printFigures } from './figures.ts';

const MILLISECONDS = 5000;

/**
 * Runs in the page, and is text so that the compiler adds nothing to it. With `pixels` it turns the wheel sideways by
 * that much at each frame, to and fro; with 0 it shows what the machine can do when the view does nothing.
 */
const measureFrames = (pixels: number) => `(async () => {
  const plot = document.querySelector('.plot');
  const [times, stop] = [[], new AbortController()];
  let replies = 0;
  addEventListener('message', ({ data }) => (replies += data.type === 'reply'), { signal: stop.signal });
  do {
    const deltaX = times.length % 40 < 20 ? ${pixels} : -${pixels};
    if (deltaX) plot.dispatchEvent(new WheelEvent('wheel', { deltaX, cancelable: true }));
    times.push(await new Promise(requestAnimationFrame));
  } while (times.at(-1) - times[0] < ${MILLISECONDS});
  stop.abort();
  const gaps = times.slice(1).map((time, index) => time - times[index]).sort((a, b) => a - b);
  return { frames: gaps.length, replies, seconds: (times.at(-1) - times[0]) / 1000, slow: gaps[Math.floor(0.95 * gaps.length)] };
})()`;

/** Of all the browser's processes. Unlike the frame rate, it says something on a busy host too. */
async function processorSeconds(page: Page) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

async function waveformsFrame(page: Page): Promise<Frame> {
  for (let attempt = 0; attempt < 240; attempt++) {
    for (const frame of page.frames()) if (await frame.$('.plot').catch(() => null)) return frame;
    await page.waitForTimeout(500);
  }
  throw new Error('the Waveforms view did not appear');
}

async function report(frame: Frame, name: string, pixels: number) {
  const before = await processorSeconds(frame.page());
  const { frames, replies, seconds, slow } = await frame.evaluate<Record<string, number>>(measureFrames(pixels));
  const processor = (await processorSeconds(frame.page())) - before;
  printFigures([
    { name: `${name}: frames`, value: frames / seconds, unit: 'a second' },
    { name: `${name}: 95% of frames within`, value: slow, unit: 'ms' },
    { name: `${name}: new data`, value: replies / seconds, unit: 'a second' },
    { name: `${name}: browser's processor time`, value: (1000 * processor) / frames, unit: 'ms a frame' },
  ]);
}

const folder = mkdtempSync(path.join(os.tmpdir(), 'tlcs900-bench-'));
cpSync(path.join(root, 'examples/pwm/main.asm'), path.join(folder, 'main.asm'));
const inputs = { PD0: { clock: '500kHz' }, AN0: { sine: '50Hz' } };
writeFileSync(path.join(folder, 'board.json'), JSON.stringify({ inputs }));
const { page, close } = await launch({ folder, vsix: [await packageExtension(path.join(root, 'out/bench.vsix'))] });
try {
  page.setDefaultTimeout(120_000);
  await page.getByRole('treeitem', { name: 'main.asm' }).dblclick();
  await page.locator('.view-line').first().click();
  await page.keyboard.press('F5');
  // PD0 has a million edges in each simulated second.
  const clock = page.locator('.statusbar-item', { hasText: /[1-9]\d*\.\d+ s/ });
  await clock.waitFor();
  await page.locator('.debug-toolbar .codicon-debug-pause').click();
  await page.locator('.debug-top-stack-frame-line').waitFor();
  const view = await waveformsFrame(page);
  await view.getByRole('button', { name: 'Show the whole run' }).click();
  console.log(`${await view.locator('.label').count()} rows, paused at ${(await clock.innerText()).trim()}`);
  await report(view, 'standing still', 0);
  await report(view, 'panning the whole run', 8);
  for (let step = 0; step < 12; step++) await view.getByRole('button', { name: 'Zoom in' }).click();
  await report(view, 'panning 1/4096 of it', 8);
} finally {
  await close();
  rmSync(folder, { recursive: true, force: true });
}
