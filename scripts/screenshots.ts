// Retakes the README's pictures in media/screenshots/, in a real editor: npm run screenshots
// Each is taken at a breakpoint's fixed hit, so a retake shows the same values.
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { expect } from 'vitest';
import { editorTest, type Editor } from '../test/editor/harness';
import { root } from './lib/processes.mjs';

const LAUNCH = { type: 'tlcs900', request: 'launch', name: 'PWM dimmer', program: '${workspaceFolder}/main.asm' };

const test = editorTest({
  name: 'pwm',
  copy: 'examples/pwm',
  files: {
    'board.json': JSON.stringify({ inputs: { AN0: { sine: '1kHz', min: 0.5, max: 2.8 }, AN1: 2.2, PC3: 0 } }),
    '.vscode/launch.json': JSON.stringify({ configurations: [{ ...LAUNCH, stopOnEntry: true }] }),
  },
  settings: {
    'workbench.colorTheme': 'Default Dark Modern',
    'editor.fontSize': 13,
    'breadcrumbs.enabled': false,
    'debug.toolBarLocation': 'commandCenter',
    'debug.internalConsoleOptions': 'neverOpen',
  },
});

async function save({ page }: Editor, name: string, part?: Locator): Promise<void> {
  // No hover, and no focus ring in a view.
  await page.locator('.editor-group-container.active .tab.active').click();
  await page.mouse.move(0, 0);
  const file = path.join(root, 'media/screenshots', `${name}.png`);
  await page.screenshot({ path: file, animations: 'disabled', clip: (await part?.boundingBox()) ?? undefined });
}

/** Drags a part's top or left edge. */
async function growBy({ page }: Editor, part: string, { left = 0, top = 0 }): Promise<void> {
  const { x, y, width, height } = (await page.locator(part).boundingBox())!;
  const start = left ? { x: x - 2, y: y + height / 4 } : { x: x + width / 4, y: y - 2 };
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x - left, start.y - top, { steps: 3 });
  await page.mouse.up();
}

test('the debugger, stopped, with all three views', async ({ editor }) => {
  const { page } = editor;
  await page.setViewportSize({ width: 1500, height: 940 });
  await editor.open('main.asm');
  await page.keyboard.press('F5');
  await editor.waitForStopAt('reset:');
  await editor.goToLine(61);
  await editor.command('Debug: Add Conditional Breakpoint');
  await page.locator('.breakpoint-widget .monaco-editor.focused').waitFor();
  await page.keyboard.insertText('$states > 46000');
  await page.keyboard.press('Enter');
  await page.keyboard.press('F5');
  await editor.waitForStopAt('ld (duty),a');
  await growBy(editor, '.part.auxiliarybar', { left: 50 });
  await growBy(editor, '.part.panel', { top: 50 });
  await page.keyboard.press('ControlOrMeta+Shift+d');
  await editor.goToLine(58);
  await editor.expand('.debug-variables', /^\s*Registers/);

  const registers = await editor.webview('[role=treegrid]');
  await registers.getByRole('rowheader', { name: 'TMRA01' }).click();
  await expect.poll(() => registers.locator('[data-section=TMRA01] .summary').innerText()).toContain('PWM 9.766 kHz');
  await (await editor.webview('.groups')).getByLabel('Pin PC1').waitFor();
  const waveforms = await editor.webview('.waveforms .label');
  await waveforms.getByRole('button', { name: 'Zoom out' }).click();
  await save(editor, 'debugging');
  await save(editor, 'waveforms', page.locator('.part.panel'));
});

test('the registers and the inputs, closer', async ({ editor }) => {
  const pane = (title: string): Locator => editor.page.locator('.part.auxiliarybar .pane', { hasText: title });
  await save(editor, 'inputs', pane('Inputs'));
  await pane('Inputs').locator('.pane-header').click();
  const registers = await editor.webview('[role=treegrid]');
  await registers.locator('[data-register=TA01MOD] .name').click();
  await registers.getByRole('combobox', { name: 'TA01MOD TA01M' }).waitFor();
  await save(editor, 'registers', pane('Peripheral Registers'));
});
