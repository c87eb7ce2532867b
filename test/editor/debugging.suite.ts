// A folder with no launch.json, from the first F5 on.
import { expect } from 'vitest';
import { editorTest } from './harness';

const MAIN = `	include	"tmp92cm22.inc"
	org	2000h
total:	dw	?
	org	0FF0000h
reset:	ld	xsp,0A000h
	ld	(WDMOD),0
	ld	(WDCR),0B1h
	ld	xwa,11223344h
	ld	xbc,55h
	calr	double
	ld	(total),bc
done:	jr	done
	include	"double.inc"
	org	0FFFF00h
	dd	reset
`;
const DOUBLE = `double:	add	xbc,xbc
	ret
`;
const BROKEN = `	org	0FF0000h
reset:	ld	a,missing
	jr	reset
	org	0FFFF00h
	dd	reset
`;

const test = editorTest({
  files: { 'main.asm': MAIN, 'double.inc': DOUBLE, 'board.json': '{}', 'broken/broken.asm': BROKEN },
});

test('F5 stops at a breakpoint and shows the registers', async ({ editor }) => {
  await editor.open('main.asm');
  await editor.setBreakpoint('ld xbc,55h');
  await editor.startDebugging();
  await editor.waitForStopAt('ld xbc,55h');
  await editor.expand('.debug-variables', /^\s*Registers/);
  await editor.row('.debug-variables', /XWA.*0x11223344/).waitFor();
  await editor.screenshot('breakpoint');
});

test('steps go over, into an include file and out again', async ({ editor }) => {
  await editor.page.keyboard.press('F10');
  await editor.waitForStopAt('calr double');
  await editor.row('.debug-variables', /XBC.*0x00000055/).waitFor();
  await editor.debugAction('step-into');
  await editor.waitForStopAt('add xbc,xbc');
  await editor.debugAction('step-out');
  await editor.waitForStopAt('ld (total),bc');
  await editor.row('.debug-variables', /XBC.*0x000000AA/).waitFor();
});

test('values show beside the line, and in a hover', async ({ editor }) => {
  await editor.debugAction('step-over');
  await editor.waitForStopAt('done:');
  await editor.line(/total\s=\s0x00AA/).waitFor();
  await editor.line('ld xwa,11223344h').getByText('xwa', { exact: true }).hover();
  await editor.page.locator('.debug-hover-widget', { hasText: '0x11223344' }).waitFor();
  await editor.screenshot('values');
});

test('Step Back undoes a write to memory, and the status bar says this is the past', async ({ editor }) => {
  await editor.debugAction('step-back');
  await editor.waitForStopAt('ld (total),bc');
  await editor.statusItem(/s back\)/).waitFor();
  expect(await editor.evaluate('total')).toContain('0x0000');
  await editor.screenshot('step-back');
});

test('the Disassembly view shows the code with its names', async ({ editor }) => {
  await editor.row('.debug-call-stack', 'main.asm').last().click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: 'Open Disassembly View' }).click({ delay: 200 });
  await editor.row('.editor-instance', /0x0*ff0000.*47 00 a0 00 00/i).waitFor();
  await editor.screenshot('disassembly');
  await editor.command('View: Close Editor');
});

test('the speed is changed from the status bar', async ({ editor }) => {
  await editor.debugAction('continue');
  await editor.statusItem('1×').click();
  await editor.pick('As fast as');
  await editor.statusItem(/\d× \(max\)/).waitFor();
});

test('Open Memory says what it needs', async ({ editor }) => {
  await editor.command('TLCS-900: Open Memory');
  await editor.notification('Hex Editor').waitFor();
  await editor.command('Notifications: Clear All Notifications');
  await editor.stopDebugging();
});

test('F5 in an unsaved include file runs its program, with the edit', async ({ editor }) => {
  await editor.open('double.inc');
  await editor.goToLine(2);
  await editor.page.keyboard.insertText('\tinc\t1,xbc\n');
  await editor.startDebugging();
  await editor.waitForStopAt('ld xbc,55h');
  await editor.debugAction('step-over');
  await editor.waitForStopAt('calr double');
  await editor.debugAction('step-over');
  await editor.waitForStopAt('ld (total),bc');
  expect(await editor.evaluate('XBC')).toContain('0x000000AB');
  await editor.stopDebugging();
});

test('F5 in the board file runs the program beside it', async ({ editor }) => {
  await editor.open('board.json');
  await editor.startDebugging();
  await editor.waitForStopAt('ld xbc,55h');
  await editor.stopDebugging();
});

test('a failed build is listed once in the Problems view, with no dialog', async ({ editor }) => {
  await editor.open('broken/broken.asm');
  await editor.page.keyboard.press('F5');
  const problem = editor.row('.markers-panel', /missing.*Ln 2, Col 13/i);
  await problem.first().waitFor();
  await editor.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  await editor.screenshot('failed-build');
  await expect.poll(() => problem.count()).toBe(1);
  expect(await editor.page.locator('.monaco-dialog-box').count()).toBe(0);

  await editor.goToLine(1);
  await editor.page.keyboard.insertText('missing\tequ\t1\n');
  await editor.row('.markers-panel', /missing/i).waitFor({ state: 'hidden' });
});

test('the debug button starts the open file', async ({ editor }) => {
  await editor.open('main.asm');
  await editor.page.locator('.editor-actions .codicon-debug-alt').click();
  await editor.waitForStopAt('ld xbc,55h');
  await editor.stopDebugging();
});
