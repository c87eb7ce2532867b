// The files that a user configures: board.json, tasks.json and launch.json. The manual's snippets are run as printed.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { expect } from 'vitest';
import { root } from '../../scripts/lib/processes.mjs';
import { editorTest, type Editor } from './harness';

/** The first snippet of a page that is a task or a launch configuration. */
function snippetOf(page: string): Record<string, string> {
  const text = readFileSync(path.join(root, page), 'utf8');
  return parse(/```jsonc?\n([^`]*"type": "tlcs900"[^`]*)```/.exec(text)![1]);
}

const MAIN = `	include	"tmp92cm22.inc"
	ifdef	DEBUG
	include	"extra.inc"
	endif
	org	0FF0000h
reset:	ld	xsp,0A000h
	ld	(WDMOD),0
	ld	(WDCR),0B1h
done:	jr	done
	org	RESET_VECTOR
	dd	reset
`;

/** Prints its arguments as lines, and ends at a key: VS Code may not match what comes just before a task's end. */
const PRINTER = `console.error(process.argv.slice(2).join('\\n'));
process.stdin.once('data', () => process.exit(2));`;

function printing(label: string, problemMatcher: string, lines: string[]) {
  return { label, type: 'process', command: process.execPath, args: ['print.js', ...lines], problemMatcher };
}

const TASKS = [
  snippetOf('docs/editor.md'),
  { ...snippetOf('media/walkthrough/image.md'), label: 'From the walkthrough', output: 'tour.s24' },
  { type: 'tlcs900', label: 'Broken', program: '${workspaceFolder}/old/broken.asm' },
  { type: 'tlcs900', label: 'Mistyped', program: 'main.asm', includePaths: 'include' },
  printing('Plain AS', '$asl', [
    '> > > main.asm(6):7: error: symbol undefined',
    '> > > main.asm(8) FILL(2):9: error: unknown instruction',
    '> > > include/extra.inc(1): warning: last',
  ]),
  printing('GNU AS', '$asl-gnu', ['main.asm:7:3: range overflow', 'include/extra.inc:1: last']),
  printing('Command line', '$tlcs900', ['include/extra.inc:1:4: warning: odd', 'old/broken.asm:1: error: last']),
];

const test = editorTest({
  files: {
    'main.asm': MAIN,
    'include/extra.inc': '\torg\t0FF8000h\n\tdb\t"extra"\n',
    'main.scenario.yaml': 'program: main.asm\nsteps:\n  - runTo: done\n  - expect: XSP == 1\n',
    'old/broken.asm': '\tld\ta,missing\n',
    'rig/main.asm': MAIN,
    'rig/board.json': '// The bench rig\n{\n  "oscilator": "40MHz",\n  "inputs": {\n\n  },\n}\n',
    // A reset vector that points just after itself, at `jr $`.
    'dump.bin': Uint8Array.of(0x04, 0xff, 0xff, 0x00, 0x68, 0xfe),
    'print.js': PRINTER,
    '.vscode/tasks.json': JSON.stringify({ version: '2.0.0', tasks: TASKS }),
  },
  settings: { 'tlcs900.views.open': 'never', 'editor.suggest.snippetsPreventQuickSuggestions': true },
});

const read = ({ folder }: Editor, file: string) => readFileSync(path.join(folder, file), 'utf8');
/** "extra", as an image spells it. */
const EXTRA = '6578747261';

async function expectProblems(editor: Editor, wanted: unknown): Promise<void> {
  await editor.command('View: Focus Problems');
  await expect.poll(() => editor.problems()).toEqual(wanted);
}

test('a board file is checked and completed, and may have comments and trailing commas', async ({ editor }) => {
  await editor.open('rig/board.json');
  await expectProblems(editor, [expect.stringMatching(/oscilator.*Ln 3,/)]);
  await editor.goToLine(5);
  await editor.page.keyboard.type('"AN');
  await editor.row('.suggest-widget', 'AN7').waitFor();
  await editor.page.keyboard.press('Escape');
  await editor.command('File: Revert File');
});

test('a launch that a wrong board key stops names the right key, and lists the fault once', async ({ editor }) => {
  await editor.page.keyboard.press('F5');
  await editor.notification('Did you mean "oscillator"?').waitFor();
  await expectProblems(editor, [expect.stringMatching(/oscilator.*Ln 3,/)]);
  await editor.screenshot('board-fault');
  await editor.command('Notifications: Clear All Notifications');
  await editor.command('View: Close All Editors');
});

test('the build tasks of the manual write their files, with their defines and include folders', async ({ editor }) => {
  await editor.runTask('From the walkthrough');
  await editor.terminal(/tour\.s24.*Built\./s).waitFor();
  expect(read(editor, 'tour.s24')).not.toContain(EXTRA);

  await editor.runTask(TASKS[0].label);
  await editor.terminal(/main\.s24.*Built\./s).waitFor();
  expect(read(editor, 'main.s24')).toContain(EXTRA);
  expect(read(editor, 'main.lst')).toContain('jr\tdone');
  expect(read(editor, 'main.map')).toMatch(/done/i);
});

test('F5 in an image runs it, without asking for a debugger', async ({ editor }) => {
  await editor.open('main.s24');
  await editor.startDebugging();
  await editor.statusItem('1×').waitFor();
  expect(await editor.evaluate('byte[0xFF8000]')).toContain('0x65');
  await editor.stopDebugging();
});

test('a task that is at fault, or whose source is, says where', async ({ editor }) => {
  await editor.runTask('Mistyped');
  await editor.terminal(/tasks\.json: error: includePaths/).waitFor();
  await editor.runTask('Broken');
  await editor.terminal('missing').waitFor();
  await expectProblems(editor, [expect.stringMatching(/"missing".*Ln 1, Col 7/)]);
});

test('a program that is missing is named in a dialog, and not left in the Problems view', async ({ editor }) => {
  const entry = { type: 'tlcs900', request: 'launch', name: 'Absent', program: 'absent.asm' };
  editor.write('.vscode/launch.json', JSON.stringify({ configurations: [entry] }));
  await editor.launch('Absent');
  await editor.page.locator('.monaco-dialog-box', { hasText: 'absent.asm' }).getByText('Cancel').click();
  await editor.stopDebugging();
  await expectProblems(editor, []);
});

test.for([
  ['Plain AS', ['symbol undefined [Ln 6, Col 7]', 'unknown instruction [Ln 8, Col 9]']],
  ['GNU AS', ['range overflow [Ln 7, Col 3]']],
  ['Command line', ['odd [Ln 1, Col 4]']],
] as const)('the problem matcher of a task reads the messages of: %s', async ([task, wanted], { editor }) => {
  await editor.runTask(task);
  await editor.terminal(wanted[0].split(' [')[0]).waitFor();
  await expectProblems(editor, expect.arrayContaining([...wanted]));
  await editor.command('Terminal: Focus on Terminal View');
  await editor.page.keyboard.press('Enter');
  await editor.page.locator('.statusbar-item[id="status.runningTasks"]').waitFor({ state: 'hidden' });
});

test('the launch configurations of the manual start a program and a scenario', async ({ editor }) => {
  const [program, scenario] = ['docs/debugging.md', 'docs/testing.md'].map(snippetOf);
  editor.write('.vscode/launch.json', JSON.stringify({ configurations: [program, scenario] }));
  await editor.launch(program.name);
  await editor.waitForStopAt('reset:');
  await editor.stopDebugging();
  await editor.launch(scenario.name);
  await editor.page.locator('.exception-widget', { hasText: 'XSP' }).waitFor();
  await editor.stopDebugging();
});

test('Build Image takes the defines and the include folders of the entry in launch.json', async ({ editor }) => {
  const entry = { type: 'tlcs900', request: 'launch', name: 'Inner', stopOnEntry: true, defines: { DEBUG: true } };
  const places = { cwd: '${workspaceFolder}/include', program: '../main.asm', includePaths: ['.'] };
  editor.write('.vscode/launch.json', JSON.stringify({ configurations: [{ ...entry, ...places }] }));
  await editor.launch('Inner');
  await editor.waitForStopAt('reset:');
  await editor.stopDebugging();
  await editor.command('TLCS-900: Build Image');
  await editor.terminal(/main\.hex.*Built\./s).waitFor();
  expect(read(editor, 'main.hex')).toContain(EXTRA);
});

test.for([
  ['Debug a source file', [], 'done', '0xFF00'],
  ['Debug an image', ['main.s24', 'main.map'], 'reset', '0xFF0000'],
  ['Debug a ROM dump', ['dump.bin', '0xFFFF00'], 'PC', '0xFFFF04'],
  ['Debug a scenario', [], 'XSP', '0x0000A000'],
] as const)('the snippet "%s" starts once its blanks are filled', async ([name, blanks, asked, answer], { editor }) => {
  const { keyboard } = editor.page;
  editor.write('.vscode/launch.json', '{ "configurations": [] }');
  await editor.open('.vscode/launch.json');
  await editor.line('[]').waitFor();
  await editor.command('Debug: Add Configuration...');
  await editor.row('.suggest-widget', 'Chrome').first().waitFor();
  await keyboard.type('tlcs');
  await editor.row('.suggest-widget', name).click();
  await editor.line(name).waitFor();
  for (const blank of blanks) {
    await keyboard.insertText(blank);
    await keyboard.press('Tab');
  }
  await editor.command('File: Save');
  await editor.launch(name);
  await editor.statusItem('1×').waitFor();
  await expect.poll(() => editor.evaluate(asked)).toContain(answer);
  await editor.stopDebugging();
});
