import { expect } from 'vitest';
import { withStartUp } from '../support/firmware';
import { editorTest, type Editor } from './harness';

const SOURCE = withStartUp(`\tld\tb,200
again:\tcall\tmagnitude
\tdjnz\tb,again
\tifdef\tIN_THE_EDITOR
\tcall\tdefined_by_setting
\tendif
\thalt

defined_by_setting:
\tret

magnitude:
\tcp\ta,0
\tret\tpl
\tneg\ta
\tret`);

const SCENARIO = `program: main.asm
tests:
  - name: keeps a positive number
    steps:
      - call: magnitude
        with: { A: 5 }
        expect: { A: 5 }
  - name: is wrong on purpose
    steps:
      - call: magnitude
        with: { A: 7 }
        expect: { A: 8 }
`;

const test = editorTest({
  files: {
    'main.asm': SOURCE,
    'main.scenario.yaml': SCENARIO,
    'slow/scenario.yaml': 'program: ../main.asm\nsteps:\n  - set: { PC: finished }\n  - wait: 1000000s\n',
    'typo.scenario.yaml': 'program: main.asm\nsteps:\n  - run_to: main\n',
  },
  settings: { 'tlcs900.defines': { IN_THE_EDITOR: 1 } },
});

const EXPLORER = '.test-explorer';

async function act(editor: Editor, item: string, action: 'Run Test' | 'Debug Test' | 'Run Test with Coverage') {
  await editor.command('Testing: Focus on Test Explorer View');
  await editor.expand(EXPLORER, 'main.scenario.yaml');
  const row = editor.row(EXPLORER, item).first();
  await row.hover();
  await row.getByRole('button', { name: action, exact: true }).click();
}

const hasState = (editor: Editor, item: string, icon: string) =>
  editor.row(EXPLORER, item).locator(`.computed-state.codicon-testing-${icon}-icon`).waitFor();

test('a scenario runs from the Test Explorer, and a failure shows both values at its line', async ({ editor }) => {
  await editor.open('main.scenario.yaml');
  await act(editor, 'main.scenario.yaml', 'Run Test');
  await hasState(editor, 'main.scenario.yaml', 'failed');
  await hasState(editor, 'keeps a positive number', 'passed');
  await hasState(editor, 'is wrong on purpose', 'failed');
  // Beside the line, or in the results, which VS Code does not always open.
  await editor.page
    .getByText(/0x07.\(7\).!=.0x08.\(8\)|expected.0x08.\(8\),.actual.0x07.\(7\)/)
    .first()
    .waitFor();
  await editor.screenshot('testing-failure');
});

test('a misspelt key is in the Problems view without running anything', async ({ editor }) => {
  await editor.command('View: Focus Problems');
  await editor.row('.markers-panel', /Did you mean "runTo".*Ln 3, Col 5/).waitFor();
});

test('a run with coverage marks the lines that did not run', async ({ editor }) => {
  await act(editor, 'keeps a positive number', 'Run Test with Coverage');
  // Only the routine's first two have run.
  const row = editor.row('.pane-body', /main\.asm.*%/).first();
  await row.click();
  await editor.page.locator('.coverage-deco-gutter.coverage-deco-miss').first().waitFor();
  await expect.poll(() => editor.page.locator('.coverage-deco-gutter.coverage-deco-hit').count()).toBe(2);
  await editor.screenshot('testing-coverage');
  await editor.page.getByText('Close Test Coverage').click();
});

test('debugging a scenario stops at a breakpoint, steps back, and gives a verdict', async ({ editor }) => {
  await editor.open('main.asm');
  await editor.setBreakpoint(/ret\s+pl/);
  await act(editor, 'is wrong on purpose', 'Debug Test');
  await editor.waitForStopAt(/ret\s+pl/);
  await editor.debugAction('step-back');
  await editor.waitForStopAt(/cp\s+a,0/);
  await editor.debugAction('continue');
  await editor.waitForStopAt(/ret\s+pl/);
  await editor.debugAction('continue');
  await editor.page.locator('.exception-widget', { hasText: 'expected: 0x08' }).waitFor();
  await editor.screenshot('testing-debug');
  await editor.stopDebugging();
});

test('a run can be cancelled', async ({ editor }) => {
  await act(editor, 'slow/scenario.yaml', 'Run Test');
  await editor.row(EXPLORER, 'slow/scenario.yaml').locator('.computed-state.codicon-loading').waitFor();
  await editor.page
    .locator('.sidebar')
    .getByRole('button', { name: /^Cancel Test Run/ })
    .first()
    .click();
  await hasState(editor, 'slow/scenario.yaml', 'skipped');
});

test('the profile command opens a .cpuprofile, and a report that says the times are estimates', async ({ editor }) => {
  await editor.open('main.asm');
  await editor.command('TLCS-900: Profile Program');
  await editor.page.locator('.quick-input-message', { hasText: 'simulated time' }).waitFor();
  await editor.page.keyboard.press('Enter');
  await editor.page
    .locator('.output-view .view-line', { hasText: /are\sestimates/ })
    .first()
    .waitFor();
  const viewer = editor.page.frameLocator('iframe.webview[src*="profile-table"]').frameLocator('#active-frame');
  await viewer.getByText('magnitude').first().waitFor();
  await viewer.getByText('defined_by_setting').first().waitFor();
  await editor.screenshot('testing-profile');
});
