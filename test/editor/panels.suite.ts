// examples/pwm counts to 256 at 20 MHz / 8, which is 9.766 kHz, and keeps PC1 high for as many counts as the top eight
// bits of AN0's code. At 3.3 V full scale, 1 V is code 310 and 30.1%; 3.3 V is 1023 and 99.6%; 2.5 V is 776 and 75.8%.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { FrameLocator, Locator } from 'playwright-core';
import { expect } from 'vitest';
import { editorTest, type Editor } from './harness';
import { THEMES, useTheme } from './harness/themes';

const test = editorTest({ copy: 'examples/pwm', files: { 'data/ramp.csv': 'time,volts\n0,0.5\n1000,0.5\n' } });

const registers = (editor: Editor) => editor.webview('[role=treegrid]');
const inputs = (editor: Editor) => editor.webview('.groups');
const summary = (view: FrameLocator, block: string) => view.locator(`[data-section="${block}"] .summary`).innerText();
const register = (view: FrameLocator, name: string) => view.locator(`[data-register="${name}"]`).last();
const value = (view: FrameLocator, name: string) => register(view, name).locator('.value').innerText();
const count = (view: FrameLocator, source: string) => view.locator(`[data-interrupt=${source}] .count`).innerText();
const lamp = (view: FrameLocator, pin: string) => view.getByLabel(`Pin ${pin}`).locator('.lamp').getAttribute('title');
const boardText = (editor: Editor) => readFileSync(path.join(editor.folder, 'board.json'), 'utf8');

async function measured(editor: Editor) {
  return (await editor.webview('.waveforms .label')).getByRole('option', { name: /^PC1/ }).innerText();
}

async function filter(editor: Editor, text: string) {
  const view = await registers(editor);
  await view.getByRole('textbox', { name: 'Filter by name' }).fill(text);
  return view;
}

async function enter(box: Locator, text: string) {
  await box.fill(text);
  await box.press('Enter');
}

async function choose(view: FrameLocator, name: string, option: string) {
  await view.getByRole('combobox', { name }).click();
  await view.getByRole('option', { name: option }).click();
}

test('F5 opens both views, with what the firmware and the board have set up', async ({ editor }) => {
  await editor.page.setViewportSize({ width: 1366, height: 768 });
  await editor.open('main.asm');
  await editor.startDebugging();
  const [sfrs, board] = [await registers(editor), await inputs(editor)];
  await expect.poll(() => summary(sfrs, 'TMRA01')).toBe('PWM 9.766 kHz, 30.1% high');
  expect(await summary(sfrs, 'Clock')).toBe('fSYS 20 MHz');
  await expect.poll(() => board.getByLabel('Analog input AN0').innerText()).toMatch(/code\s+310/);
  await expect.poll(() => lamp(board, 'PC1')).toBe('30.1% high');
  await editor.screenshot('panels-first-run');
});

test("the slider changes the duty in the waveform's measurement and in the register summary", async ({ editor }) => {
  const [sfrs, board] = [await registers(editor), await inputs(editor)];
  const { x, y, width, height } = await board.getByRole('slider', { name: 'AN0' }).boundingBox();
  const { mouse } = editor.page;
  await mouse.move(x + 0.3 * width, y + height / 2);
  await mouse.down();
  await mouse.move(x + width, y + height / 2, { steps: 12 });
  await mouse.up();
  await expect.poll(() => summary(sfrs, 'TMRA01')).toBe('PWM 9.766 kHz, 99.6% high');
  await expect.poll(() => measured(editor)).toContain('9.766 kHz · 99.6%');

  await enter(board.getByRole('textbox', { name: 'AN0 voltage' }), '2,5');
  await expect.poll(() => summary(sfrs, 'TMRA01')).toBe('PWM 9.766 kHz, 75.8% high');
  await expect.poll(() => measured(editor)).toContain('9.766 kHz · 75.8%');
  expect(await board.getByRole('slider', { name: 'AN0' }).inputValue()).toBe('2.5');
});

test('a push of the button fires INT0, whose handler lights the lamp', async ({ editor }) => {
  const [sfrs, board] = [await registers(editor), await inputs(editor)];
  expect([await count(sfrs, 'INT0'), await lamp(board, 'PF7')]).toEqual(['0', 'low']);
  await board.getByRole('button', { name: 'Press PC3' }).click();
  await expect.poll(async () => [await count(sfrs, 'INT0'), await lamp(board, 'PF7')]).toEqual(['1', 'high']);
  await expect.poll(() => lamp(board, 'PC3')).toBe('low');
});

test('a click on a bit stops the timer, and a field picked in words changes its rate', async ({ editor }) => {
  const view = await filter(editor, 'TA0RUN');
  const bit = view.getByRole('switch', { name: 'TA01RUN bit 0' });
  await bit.click();
  await expect.poll(() => summary(view, 'TMRA01')).toBe('Stopped');
  expect(await value(view, 'TA01RUN')).toBe('0x8C');
  await bit.click();
  await expect.poll(() => summary(view, 'TMRA01')).toContain('PWM 9.766 kHz');

  await filter(editor, '0x1104');
  await register(view, 'TA01MOD').locator('.name').click();
  await choose(view, 'TA01MOD TA0CLK', 'phiT4');
  await expect.poll(() => summary(view, 'TMRA01')).toContain('PWM 2.441 kHz');
  await expect.poll(() => measured(editor)).toContain('2.441 kHz');
  await editor.screenshot('panels-fields');
});

test('the keyboard alone finds a register, types its value, inverts a bit and pins it', async ({ editor }) => {
  const view = await filter(editor, '');
  const press = async (...keys: string[]) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  const focused = () => view.locator(':focus').first().getAttribute('aria-label');
  // A list that opened under the pointer would follow it.
  await editor.page.mouse.move(0, 0);
  await editor.page.keyboard.type('ta01mod');
  await expect.poll(() => view.locator('.register').count()).toBe(1);
  await press('ArrowDown', 'ArrowDown', 'F2');
  await view.locator('.contents input:focus').waitFor();
  await editor.page.keyboard.type('300');
  await press('Enter');
  await expect.poll(() => view.getByRole('alert').innerText()).toContain('the most is 255');
  // Not Ctrl+A: the workbench takes that key from a webview, and selects only some time later.
  await press('Backspace', 'Backspace', 'Backspace');
  await editor.page.keyboard.type('0F3h');
  await press('Enter');
  await expect.poll(() => value(view, 'TA01MOD')).toBe('0xF3');
  await press(...Array(8).fill('ArrowRight'));
  expect(await focused()).toBe('TA01MOD bit 1, TA0CLK');
  await press('Space', 'Escape', 'p');
  await expect.poll(() => value(view, 'TA01MOD')).toBe('0xF1');

  // Past the pin, the breakpoint and the first field, to the PWM period.
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'ArrowUp', 'Enter');
  await expect.poll(() => value(view, 'TA01MOD')).toBe('0xE1');
  await press('Enter', 'ArrowDown', 'Enter');
  await expect.poll(() => value(view, 'TA01MOD')).toBe('0xF1');
  await filter(editor, '');
  await view.locator('[data-section=Pinned] [data-register=TA01MOD]').waitFor();
});

test('a row goes to its last writer, and makes a breakpoint that the Breakpoints view can remove', async ({
  editor,
}) => {
  const view = await filter(editor, 'TA0REG');
  await register(view, 'TA0REG').locator('.name').click();
  await view.getByRole('button', { name: 'Written at set_duty (main.asm:60)' }).click();
  await editor.statusItem('Ln 60').waitFor();
  await view.getByRole('switch', { name: 'Break on access to TA0REG' }).click();
  await editor.waitForStopAt('ld (duty),a');
  await view.getByRole('img', { name: 'Breaks on access' }).waitFor();
  await editor.screenshot('panels-breakpoint');
  await editor.command('Show Run and Debug');
  const listed = editor.row('.debug-breakpoints', 'access TA0REG');
  await listed.hover();
  await listed.getByRole('button', { name: 'Remove Breakpoint' }).click();
  await view.getByRole('img', { name: 'Breaks on access' }).waitFor({ state: 'detached' });
});

test('a push by key while stopped is not lost, and both views follow Step Back', async ({ editor }) => {
  const [sfrs, board] = [await filter(editor, 'port f data'), await inputs(editor)];
  await editor.setBreakpoint('inc 1,(presses)');
  await board.getByRole('switch', { name: 'PC3 high' }).focus();
  await editor.page.keyboard.press('Tab');
  await editor.page.keyboard.press('Space');
  await expect.poll(() => lamp(board, 'PC3')).toBe('high');
  await editor.debugAction('continue');
  await editor.waitForStopAt('inc 1,(presses)');
  await expect.poll(() => lamp(board, 'PF7')).toBe('low');
  const slider = board.getByRole('slider', { name: 'AN0' });
  await slider.press('Home');
  await expect.poll(() => board.getByRole('img', { name: 'AN0 is at 0.000 V' }).count()).toBe(1);

  await editor.debugAction('step-back');
  await expect.poll(() => lamp(board, 'PF7')).toBe('high');
  await expect.poll(() => slider.inputValue()).toBe('2.5');
  const changed = () =>
    register(sfrs, 'PF')
      .locator('.bit.changed')
      .evaluateAll((bits) => bits.map((bit) => bit.ariaLabel));
  await expect.poll(changed).toEqual(['PF bit 7, PF7']);
});

test.for(THEMES)('nothing is wider than its view in $name', async (theme, { editor }) => {
  useTheme(editor, theme);
  for (const view of [await filter(editor, 'ports f'), await inputs(editor)]) {
    await view.locator(`body.${theme.bodyClass}`).waitFor();
    expect(await view.locator('.scroller').evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
  }
  await editor.screenshot(`panels-${theme.bodyClass}`);
});

test('generators, files and clocks drive inputs, and a fault in their settings is explained', async ({ editor }) => {
  const view = await inputs(editor);
  expect(await view.getByRole('slider').count()).toBe(8);
  for (const name of ['AN1', 'AN2']) await view.getByRole('button', { name, exact: true }).click();
  await choose(view, 'AN1 source', 'Sine');
  await enter(view.getByRole('textbox', { name: 'AN1 frequency' }), '2k');
  await enter(view.getByRole('textbox', { name: 'AN1 lowest' }), '4');
  await expect.poll(() => view.getByRole('alert').innerText()).toContain('min (4 V) is above max (3.3 V)');
  await enter(view.getByRole('textbox', { name: 'AN1 lowest' }), '1.3');
  await view.getByRole('img', { name: 'AN1 is at 2.300 V' }).waitFor();

  await choose(view, 'AN2 source', 'CSV file');
  await editor.pick('data');
  await editor.pick('ramp.csv');
  await view.getByRole('img', { name: 'AN2 is at 0.500 V' }).waitFor();
  await editor.screenshot('panels-channels');
  await view.getByRole('button', { name: 'Show those in use' }).click();
  await choose(view, 'PC3 source', 'Clock');
  await view.getByRole('textbox', { name: 'PC3 frequency' }).scrollIntoViewIfNeeded();
  await editor.screenshot('panels-pins');
});

test('saving keeps the comments of the board file, and leaves unsaved edits of it unsaved', async ({ editor }) => {
  const view = await inputs(editor);
  const original = boardText(editor);
  await view.getByRole('button', { name: 'Save to board file' }).click();
  const added = '"AN1": { "sine": "2kHz", "min": 1.3, "max": 3.3 },\n    "AN2": { "file": "data/ramp.csv" }';
  const saved = original
    .replace('"AN0": 1.0', '"AN0": 2.5')
    .replace('"PC3": 0', `"PC3": { "clock": "1kHz" },\n    ${added}`);
  await expect.poll(() => boardText(editor)).toBe(saved);

  await editor.open('board.json');
  await editor.page.keyboard.type('// mine\n');
  await enter(view.getByRole('textbox', { name: 'AN0 voltage' }), '0.75');
  await view.getByRole('img', { name: 'AN0 is at 0.750 V' }).waitFor();
  await view.getByRole('button', { name: 'Save to board file' }).click();
  await editor.line('"AN0": 0.75').waitFor();
  await editor.line('// mine').waitFor();
  expect(boardText(editor)).toBe(saved);
});

test('the filter and the pins outlive hiding the views, which say what to do once the run ends', async ({ editor }) => {
  await filter(editor, 'watchdog');
  await editor.command('View: Toggle Secondary Side Bar Visibility');
  await editor.command('TLCS-900: Show Peripheral Registers');
  const view = await registers(editor);
  expect(await view.getByRole('textbox', { name: 'Filter by name' }).inputValue()).toBe('watchdog');
  await view.getByRole('button', { name: 'Clear the filter' }).click();
  await view.locator('[data-section=Pinned] [data-register=TA01MOD]').waitFor();
  await editor.stopDebugging();
  await expect.poll(() => view.locator('body').innerText()).toContain('press F5 to see and change');
});
