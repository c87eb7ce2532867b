// examples/pwm counts to 256 at 20 MHz / 8, a period of 2048 states or 102.4 µs. Its board puts 1 V on AN0, which is
// code 310 of 1024 at 3.3 V. The top eight bits, 77, are the counts that PC1 is high for: 30.8 µs, or 30.1%.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { FrameLocator } from 'playwright-core';
import { expect } from 'vitest';
import { readVcd } from '../waveforms/read-vcd';
import { editorTest, type Editor } from './harness';

const test = editorTest({ copy: 'examples/pwm' });

const IDLE = '.nothing-running:has-text("pins, timers and interrupts")';

const waveforms = (editor: Editor) => editor.webview('.waveforms .label');
const row = (view: FrameLocator, name: string) => view.getByRole('option', { name: new RegExp(`^${name}`) });
const position = (view: FrameLocator) => view.locator('.present-handle').getAttribute('aria-label');

/** Runs the pointer along a row from `start` until the view names the edge under it, and returns where and when. */
async function findEdge(editor: Editor, name: string, edge: string, start = 0) {
  const view = await waveforms(editor);
  await row(view, name).scrollIntoViewIfNeeded();
  const [label, plot] = [await row(view, name).boundingBox(), await view.locator('.plot').boundingBox()];
  const y = label.y + label.height / 2;
  // From well inside, because the pointer also finds an edge that lies just beyond the plot's left end.
  for (let x = Math.max(start, plot.x + 16); x < plot.x + plot.width; x += 6) {
    await editor.page.mouse.move(x, y);
    const time = new RegExp(`^${edge} at (.+) ·`).exec((await view.locator('.hover').allInnerTexts()).join())?.[1];
    if (time) return { x, y, time };
  }
  throw new Error(`${name} shows no "${edge}"`);
}

async function states(editor: Editor) {
  return Number(/0x[0-9A-F]+/i.exec(await editor.evaluate('$states'))[0]);
}

test('with nothing running, the view says what to do', async ({ editor }) => {
  await editor.page.setViewportSize({ width: 1366, height: 768 });
  await editor.open('main.asm');
  await editor.command('TLCS-900: Show Waveforms');
  const view = await editor.webview(IDLE);
  expect(await view.locator('.nothing-running').innerText()).toContain('press F5');
  await editor.command('View: Toggle Panel Visibility');
});

test('F5 opens the view, leaves the keyboard in the editor, and measures the PWM unasked', async ({ editor }) => {
  await editor.open('main.asm');
  await editor.startDebugging();
  const view = await waveforms(editor);
  await expect.poll(() => row(view, 'PC1').innerText()).toMatch(/TA1OUT\s+9\.766 kHz · 30\.1%/);
  await expect.poll(() => row(view, 'AN0').innerText()).toContain('1.000 V · code 310');
  expect(await editor.page.locator('.editor-instance .monaco-editor.focused').count()).toBe(1);
});

test('the page may not load an image, nor run a script that is written into it', async ({ editor }) => {
  const view = await waveforms(editor);
  const refused = await view.locator('body').evaluate(
    (body) =>
      new Promise((resolve) => {
        const directives = new Set<string>();
        document.addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
          if (directives.add(effectiveDirective).size === 2) resolve([...directives].sort());
        });
        new Image().src = 'data:image/gif;base64,';
        body.appendChild(Object.assign(document.createElement('script'), { textContent: '0' })).remove();
      }),
  );
  expect(refused).toEqual(['img-src', 'script-src-elem']);
});

test('the keyboard puts cursors on edges, which gives the time between them', async ({ editor }) => {
  await editor.debugAction('pause');
  const view = await waveforms(editor);
  const { keyboard } = editor.page;
  await editor.command('TLCS-900: Show Waveforms');
  await view.locator('.rows:focus').waitFor();
  await keyboard.press('ArrowLeft');
  await view.locator('.handle', { hasText: 'A' }).waitFor();
  await keyboard.press('b');
  await keyboard.press('ArrowLeft');
  await expect.poll(() => view.locator('.interval').innerText()).toMatch(/Δt (30\.8|71\.6) µs/);
  await keyboard.press('ArrowLeft');
  await expect.poll(() => view.locator('.interval').innerText()).toBe('Δt 102.4 µs (9.766 kHz)');
  await keyboard.press('Escape');
});

test('a cursor that is dropped near an edge snaps to it', async ({ editor }) => {
  const view = await waveforms(editor);
  const rising = await findEdge(editor, 'PC1', 'Rising edge');
  const falling = await findEdge(editor, 'PC1', 'Falling edge', rising.x);
  const { y } = await view.locator('.axis').boundingBox();
  for (const { x } of [rising, falling]) await editor.page.mouse.click(x, y + 10);
  await expect.poll(() => view.locator('.interval').innerText()).toContain('Δt 30.8 µs');
  await view.getByRole('switch', { name: 'Cursors' }).click();
});

test('a click on an edge takes the debugger to that instant, backwards or forwards', async ({ editor }) => {
  const counts = [];
  let start = 0;
  for (let period = 0; period < 2; period++) {
    const view = await waveforms(editor);
    const { x, y, time } = await findEdge(editor, 'PC1', 'Falling edge', start);
    await editor.page.mouse.click(x, y);
    await expect.poll(() => position(view)).toBe(`The debugger is at ${time}`);
    await editor.waitForStopAt(/idle/);
    counts.push(await states(editor));
    await editor.command('TLCS-900: Show Waveforms');
    start = x + 20;
  }
  expect(counts[1] - counts[0]).toBe(2048);
});

test("a click on the start of a handler shows the handler's first line, and Step Back moves the marker", async ({
  editor,
}) => {
  const view = await waveforms(editor);
  const { x, y, time } = await findEdge(editor, 'INTAD handler', 'Entered');
  await editor.page.mouse.click(x, y);
  await editor.waitForStopAt('push wa');
  await expect.poll(() => position(view)).toBe(`The debugger is at ${time}`);
  await editor.debugAction('step-over');
  await editor.waitForStopAt('ld a,(ADREG0H)');
  await expect.poll(() => position(view)).not.toBe(`The debugger is at ${time}`);
  await editor.debugAction('step-back');
  await expect.poll(() => position(view)).toBe(`The debugger is at ${time}`);
});

test('rows and zoom are as they were after the view has been hidden, and brought back by its button', async ({
  editor,
}) => {
  let view = await waveforms(editor);
  await view.getByRole('button', { name: 'Show TA1FF' }).click();
  await row(view, 'AN0').click();
  await editor.page.keyboard.press('Delete');
  await row(view, 'AN0').waitFor({ state: 'detached' });
  await view.getByRole('button', { name: 'Zoom out' }).click();
  const picture = async () => [await view.locator('.name').allInnerTexts(), await view.locator('.thumb').boundingBox()];
  await expect.poll(async () => (await picture())[0].join()).toContain('TA1FF');
  const before = await picture();
  await editor.command('Debug Console: Focus on Debug Console View');
  await editor.page.locator('.part.panel').getByRole('button', { name: 'Show Waveforms' }).click();
  view = await waveforms(editor);
  await expect.poll(picture).toEqual(before);
});

test('any signal can be picked, and the rows exported as VCD', async ({ editor }) => {
  const view = await waveforms(editor);
  const input = editor.page.locator('.quick-input-box input');
  await view.getByRole('button', { name: 'Choose signals' }).click();
  await input.fill('PD2');
  await editor.pick('PD2');
  await editor.page.getByRole('button', { name: 'OK', exact: true }).click();
  await row(view, 'PD2').waitFor();

  await view.getByRole('button', { name: 'Export VCD' }).click();
  await editor.pick('Logic signals only');
  await expect.poll(() => input.inputValue()).toMatch(/main\.vcd$/);
  await editor.page.getByRole('button', { name: 'OK', exact: true }).click();
  const file = path.join(editor.folder, 'main.vcd');
  await expect.poll(() => existsSync(file)).toBe(true);
  const changes = readVcd(readFileSync(file, 'utf8'));
  expect(Object.keys(changes)).toEqual(expect.arrayContaining(['PC1', 'PD2', 'TA1FF', 'INTAD_handler']));
  expect(changes.PC1.at(-1)[0] - changes.PC1.at(-3)[0]).toBe(102_400);
});

test('the view and the rows that the user added come back after a reload of the window', async ({ editor }) => {
  await editor.stopDebugging();
  await editor.webview(IDLE);
  await Promise.all([editor.page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
  await (await editor.webview(IDLE)).getByRole('button', { name: 'Start Debugging' }).click();
  const view = await waveforms(editor);
  await row(view, 'UC0').waitFor();
  await row(view, 'PD2').waitFor();
  expect(await row(view, 'AN0').count()).toBe(0);
});
