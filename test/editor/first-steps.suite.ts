// A folder with no firmware, from the walkthrough to a running project.
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { editorTest } from './harness';

const FOREIGN = { 'x86.asm': '\tmov\teax,1\n', 'scenario.yaml': 'config:\n  phases: 3\n' };

const test = editorTest({ files: FOREIGN });

test('another tool’s files start the extension, but bring none of its views and no problem', async ({ editor }) => {
  await editor.open('x86.asm');
  await editor.statusItem('TLCS-900 Assembly').waitFor();
  await editor.command('TLCS-900: Clear Findings');
  await editor.command('View: Focus Problems');
  await editor.page
    .locator('.part.panel')
    .getByRole('tab', { name: /^Problems/ })
    .waitFor();
  expect(await editor.page.getByRole('tab', { name: /Waveforms|Testing/ }).count()).toBe(0);
  expect(await editor.row('.markers-panel', 'scenario.yaml').count()).toBe(0);
  await editor.command('View: Close All Editors');
  for (const file of Object.keys(FOREIGN)) rmSync(path.join(editor.folder, file));
});

test('the empty Testing view says how to write a test', async ({ editor }) => {
  await editor.command('TLCS-900: Get Started');
  await editor.command('Testing: Focus on Test Explorer View');
  await editor.page.locator('.sidebar .welcome-view', { hasText: 'NAME.scenario.yaml' }).waitFor();
});

test('the walkthrough makes a project and opens its main file', async ({ editor }) => {
  await editor.command('TLCS-900: Get Started');
  await editor.webview('text=The whole vector table');
  await editor.screenshot('walkthrough');
  await editor.page.getByRole('button', { name: 'New TMP92CM22 Project', exact: true }).click();
  await editor.pick('my firmware');
  await editor.line('A program for the TMP92CM22').waitFor();
});

test('F5 runs it, and its greeting shows in a serial terminal', async ({ editor }) => {
  await editor.startDebugging();
  await editor.terminal('Hello from the TMP92CM22').waitFor();
  await editor.screenshot('new-project');
});

test('beside the views, a step of the walkthrough still leads to its page', async ({ editor }) => {
  await editor.webview('[role=treegrid]');
  await editor.page.locator('.tab', { hasText: /Welcome|Walkthrough/ }).click({ position: { x: 20, y: 10 } });
  await editor.page.locator('.getting-started-step', { hasText: 'Stop, step and step back' }).click();
  await editor.page.locator('.getting-started-step.expanded', { hasText: 'F10' }).getByText('Read more').click();
  await editor.page.locator('.tab.active', { hasText: 'step.md' }).waitFor();
  await editor.webview('.markdown-body >> text=Find who wrote a variable');
  await editor.screenshot('walkthrough-page');
  await editor.open('main.asm');
});

test('what is typed into the terminal reaches the firmware', async ({ editor }) => {
  await editor.terminal('Hello from').click({ force: true });
  await editor.page.keyboard.type('ping');
  await editor.terminal('ping').waitFor();
  expect(await editor.evaluate('received')).toContain('0x0004');
});

test('F5 in the terminal starts again, in the same terminal', async ({ editor }) => {
  await editor.stopDebugging();
  await editor.command('Terminal: Focus on Terminal View');
  await editor.terminal('[session ended]').click({ force: true });
  await editor.startDebugging();
  await editor.terminal(/session\sended.*new\ssession.*Hello/s).waitFor();
  await editor.screenshot('second-run');
  await editor.stopDebugging();
});

test('F5 in the Waveforms view starts again, and the terminal does not cover the view', async ({ editor }) => {
  await editor.command('TLCS-900: Show Waveforms');
  await (await editor.webview('text=see its pins')).getByText('No firmware').click();
  await editor.startDebugging();
  await editor.statusItem('asleep').waitFor();
  await (await editor.webview('.waveforms .label')).getByRole('option', { name: /^PF0/ }).waitFor();
  expect(await editor.terminal('Hello').isVisible()).toBe(false);
  await editor.stopDebugging();
});

test('Build Image writes a HEX file', async ({ editor }) => {
  await editor.command('TLCS-900: Build Image');
  await expect.poll(() => existsSync(path.join(editor.folder, 'main.hex'))).toBe(true);
  await editor.terminal('Built.').waitFor();
  await editor.screenshot('build');
});

test('a second project is refused in the same folder', async ({ editor }) => {
  await editor.command('TLCS-900: New TMP92CM22 Project');
  await editor.pick('my firmware');
  await editor.notification('already has main.asm').waitFor();
});

test('with no folder open, the new project’s folder is opened, with its main file', async ({ editor }) => {
  const second = path.join(editor.folder, '..', 'second');
  mkdirSync(second);
  await editor.closeWorkspace();
  await editor.command('TLCS-900: New TMP92CM22 Project');
  await editor.answerFileDialog(second + path.sep);
  await editor.line('A program for the TMP92CM22').waitFor();
  expect(existsSync(path.join(second, 'vectors.inc'))).toBe(true);
});
