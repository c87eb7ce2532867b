// Windows other than one trusted folder: Restricted Mode, several folders, and none.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { projectFiles } from '../../src/extension/project/template/files';
import { editorTest } from './harness';

/** A new project that greets in its own words, and breaks a rule by writing to ROM. */
function project(folder: string, greeting: string): Record<string, string> {
  const files = projectFiles();
  const main = files['main.asm']
    .replace('Hello from the TMP92CM22', greeting)
    .replace('main:', 'main:\tld\t(greeting+40),a\n');
  const sources = { 'main.asm': main, 'startup.inc': files['startup.inc'], 'vectors.inc': files['vectors.inc'] };
  return Object.fromEntries(Object.entries(sources).map(([name, text]) => [`${folder}/${name}`, text]));
}

const test = editorTest({
  files: {
    ...project('first', 'The first board'),
    ...project('second', 'The second board'),
    'both.code-workspace': JSON.stringify({ folders: [{ path: 'first' }, { path: 'second' }] }),
  },
  workspaceFile: 'both.code-workspace',
  askForTrust: true,
  settings: {
    'security.workspace.trust.startupPrompt': 'never',
    'security.workspace.trust.untrustedFiles': 'open',
    'tlcs900.views.open': 'never',
  },
});

test('in Restricted Mode a source is checked, and F5 runs it once the workspace is trusted', async ({ editor }) => {
  await editor.statusItem('Restricted Mode').waitFor();
  await editor.open('first/main.asm');
  await editor.page.keyboard.insertText('\tjp\tnowhere\n');
  await editor.page.locator('.editor-instance .squiggly-error').waitFor();
  await editor.command('File: Revert File');
  await editor.page.keyboard.press('F5');
  await editor.page.getByRole('button', { name: 'Trust Workspace & Continue' }).click();
  await editor.terminal('The first board').waitFor();
});

test('a second session, in another folder, has its own terminal and adds its findings', async ({ editor }) => {
  await editor.open('second/main.asm');
  await editor.command('TLCS-900: Debug Program');
  await editor.terminal('The second board').waitFor();
  await editor.row('.tabs-list', 'SIO0 (2)').waitFor();
  await editor.screenshot('two-sessions');
  await editor.command('View: Close All Editors');
  await editor.command('View: Focus Problems');
  await expect.poll(() => editor.row('.markers-panel', 'rom-write').count()).toBe(2);
});

test('a restart goes on in the same terminal', async ({ editor }) => {
  await editor.debugAction('restart');
  await editor.terminal(/board.*\[restarted\].*board/s).waitFor();
  await editor.stopDebugging();
});

test('with no folder open, F5 saves an untitled source and runs it, and Build Image works', async ({ editor }) => {
  const { keyboard } = editor.page;
  await editor.closeWorkspace();
  await editor.command('File: New Untitled Text File');
  await editor.page.locator('.monaco-editor.focused[data-uri^="untitled"]').waitFor();
  await keyboard.insertText(' org 0FFFF00h\n dd reset\n org 0FF0000h\nreset: jr rest');
  await editor.command('Change Language Mode');
  await keyboard.type('tlcs');
  await editor.pick('TLCS-900');
  // The squiggle shows that the extension host is up. Until then, F5 knows of no debugger.
  await editor.page.locator('.editor-instance .squiggly-error').waitFor();
  await keyboard.press('ArrowLeft');
  await keyboard.insertText('e');
  await editor.line('jr reset').waitFor();
  await keyboard.press('F5');
  await editor.answerFileDialog(path.join(editor.folder, 'alone.asm'));
  await editor.page.locator('.exception-widget', { hasText: 'watchdog' }).waitFor();
  await editor.stopDebugging();

  await editor.command('TLCS-900: Build Image');
  await editor.terminal('Built.').waitFor();
  expect(existsSync(path.join(editor.folder, 'alone.hex'))).toBe(true);
});
