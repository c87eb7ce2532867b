import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { root } from '../../../scripts/lib/processes.mjs';

/** How long an action that can be lost is given before it is tried again. */
const RETRY_MILLISECONDS = 10_000;
const FIRST_PATIENCE_MILLISECONDS = 2000;
/** Where to click a row of a quick pick, whose middle an older editor's debug toolbar covers. */
const CLEAR_OF_TOOLBAR = { x: 40, y: 10 };

/** Matches `text` however it is spaced: the editor draws spaces and tabs as no-break spaces. */
function loosely(text: string | RegExp): RegExp {
  if (typeof text !== 'string') return text;
  return new RegExp(text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/\s+/g, '\\s+'));
}

/** Repeats an action until it ends without an error. Its `patience` for the result doubles each time. */
async function retry(message: string, action: (patience: { timeout: number }) => Promise<void>): Promise<void> {
  let timeout = FIRST_PATIENCE_MILLISECONDS / 2;
  await expect.poll(() => action({ timeout: (timeout *= 2) }).then(() => true), { message }).toBe(true);
}

/** What a user does in the workbench. Every action waits for what it needs; none sleeps. */
export class Editor {
  constructor(
    readonly page: Page,
    /** The open folder: a scratch copy, free to change. */
    readonly folder: string,
  ) {}

  /** The rows that hold `text` in a list such as `.debug-variables`, `.repl` or `.markers-panel`. */
  row(list: string, text: string | RegExp): Locator {
    return this.page.locator(`${list} .monaco-list-row`, { hasText: loosely(text) });
  }

  /** The first visible source line that holds `text`. */
  line(text: string | RegExp): Locator {
    return this.page.locator('.editor-instance .view-line', { hasText: loosely(text) }).first();
  }

  /** The visible terminal, once it holds `text`. */
  terminal(text: string | RegExp): Locator {
    return this.page.locator('.terminal-wrapper.active .xterm-rows', { hasText: loosely(text) });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  statusItem(text: string | RegExp): Locator {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  /** Opens a row of a tree. The tree may open it too, just before the click, which then closes it: so retry. */
  async expand(list: string, text: string | RegExp): Promise<void> {
    const row = this.row(list, text).first();
    const isOpen = async (): Promise<boolean> => (await row.getAttribute('aria-expanded')) === 'true';
    const attempt = async (): Promise<boolean> => {
      if (!(await isOpen())) await row.click();
      return isOpen();
    };
    await expect.poll(attempt, { interval: 1000 }).toBe(true);
  }

  /** What the Problems view lists, as `message [Ln 1, Col 2]`. */
  problems(): Promise<string[]> {
    return this.page
      .locator('.markers-panel .marker-message-details-container')
      .evaluateAll((rows) =>
        rows.map((row) =>
          ['.marker-message', '.marker-line'].map((part) => row.querySelector(part)?.textContent).join(' '),
        ),
      );
  }

  /** Writes a file, by its path from the open folder, behind the editor's back. */
  write(file: string, text: string): void {
    mkdirSync(path.dirname(path.join(this.folder, file)), { recursive: true });
    writeFileSync(path.join(this.folder, file), text);
  }

  /** Chooses from the quick pick that is open. */
  async pick(text: string | RegExp): Promise<void> {
    await this.row('.quick-input-list', text).first().click({ position: CLEAR_OF_TOOLBAR });
  }

  /** Runs a command from the palette by its whole title, such as `Debug: Step Over`. */
  async command(title: string): Promise<void> {
    await this.quickOpen(`>${title}`, title);
  }

  /** Runs a task by its label. */
  async runTask(label: string): Promise<void> {
    await this.quickOpen(`task ${label}`, label);
  }

  /** Starts an entry of launch.json by its name. */
  async launch(name: string): Promise<void> {
    await this.quickOpen(`debug ${name}`, name);
  }

  /** Answers the editor's own file dialog, which ignores its button while it lists a folder: so retry. */
  async answerFileDialog(file: string): Promise<void> {
    const input = this.page.locator('.quick-input-box input');
    await this.row('.quick-input-list', '..').waitFor();
    await retry(`the dialog does not take ${file}`, async () => {
      if (!(await input.isVisible())) return;
      await input.fill(file, { timeout: RETRY_MILLISECONDS });
      await this.page.locator('.quick-input-action .monaco-button').first().click({ timeout: RETRY_MILLISECONDS });
      await input.waitFor({ state: 'hidden', timeout: RETRY_MILLISECONDS });
    });
  }

  /** Leaves the window with no folder. */
  async closeWorkspace(): Promise<void> {
    await this.command('Workspaces: Close Workspace');
    await this.page.locator('.editor-group-watermark', { hasText: /Open (File or )?Folder/ }).waitFor();
  }

  /** Opens a file by its path from the open folder. The list may still offer a recent file of that name: so retry. */
  async open(file: string): Promise<void> {
    const ending = `${encodeURIComponent(path.basename(this.folder))}/${file}`;
    const opened = this.page.locator(`.editor-group-container.active .monaco-editor.focused[data-uri$="${ending}"]`);
    await retry(`${file} does not open`, async () => {
      await this.quickOpen(path.join(this.folder, file), path.basename(file));
      await opened.locator('.view-line').first().waitFor({ timeout: RETRY_MILLISECONDS });
    });
  }

  /** Puts the cursor at the start of a line of the active editor, scrolling to it. */
  async goToLine(line: number): Promise<void> {
    await this.quickOpen(`:${line}`, `line ${line}`);
  }

  /** Sets a breakpoint on a visible line, given by its text, or on any line, given by its number. */
  async setBreakpoint(line: string | RegExp | number): Promise<void> {
    if (typeof line === 'number') await this.goToLine(line);
    else await this.line(line).click({ position: { x: 2, y: 5 } });
    await this.page.keyboard.press('F9');
    await this.page.locator('.glyph-margin-widgets [class*="codicon-debug-breakpoint"]').first().waitFor();
  }

  /** Presses F5 and waits for the session's toolbar. */
  async startDebugging(): Promise<void> {
    await this.page.keyboard.press('F5');
    await this.page.locator('.debug-toolbar .codicon-debug-stop').waitFor();
  }

  /** Clicks a button of the debug toolbar, by its icon. */
  async debugAction(
    icon: 'continue' | 'pause' | 'step-over' | 'step-into' | 'step-out' | 'step-back' | 'reverse-continue' | 'restart',
  ): Promise<void> {
    await this.page.locator(`.debug-toolbar .codicon-debug-${icon}:not(.disabled)`).click();
  }

  /** Ends every session. */
  async stopDebugging(): Promise<void> {
    const stop = this.page.locator('.debug-toolbar .codicon-debug-stop');
    // It may end by itself between the look and the click.
    await retry('the session does not end', async (patience) => {
      if (await stop.isVisible()) await stop.click({ timeout: RETRY_MILLISECONDS });
      await stop.waitFor({ state: 'hidden', ...patience });
    });
  }

  /** Waits until the debugger's yellow bar lies on a line that holds `text`. */
  async waitForStopAt(text: string | RegExp): Promise<void> {
    await expect.poll(() => this.stoppedLine()).toMatch(loosely(text));
  }

  /** Types an expression into the Debug Console and returns the answer. */
  async evaluate(expression: string): Promise<string> {
    await this.command('Debug Console: Focus on Debug Console View');
    await this.page.getByRole('button', { name: 'Clear Console' }).click();
    await this.page.locator('.repl .evaluation-result').first().waitFor({ state: 'detached' });
    await this.page.locator('.repl-input-wrapper').click();
    await this.page.locator('.repl-input-wrapper .monaco-editor.focused').waitFor();
    await this.page.keyboard.insertText(expression);
    await this.page.keyboard.press('Enter');
    return this.page.locator('.repl .evaluation-result').last().innerText();
  }

  /** The document of the webview in which `selector` matches, once there is one. */
  async webview(selector: string): Promise<FrameLocator> {
    let found: FrameLocator | undefined;
    const search = async (): Promise<boolean> => {
      for (const frame of await this.page.locator('iframe.webview').all()) {
        const outer = this.page.frameLocator(`iframe.webview[name="${await frame.getAttribute('name')}"]`);
        found = outer.frameLocator('#active-frame');
        // A frame that is being replaced cannot be asked.
        if (
          await found
            .locator(selector)
            .count()
            .catch(() => 0)
        )
          return true;
      }
      return false;
    };
    await expect.poll(search, { message: `no webview holds ${selector}` }).toBe(true);
    return found!;
  }

  /** Saves out/screenshots/NAME.png. */
  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(root, 'out/screenshots', `${name}.png`), animations: 'disabled' });
  }

  private stoppedLine(): Promise<string> {
    return this.page.evaluate(() => {
      const bar = document.querySelector('.editor-instance .debug-top-stack-frame-line');
      const lines = bar?.closest('.monaco-editor')?.querySelectorAll<HTMLElement>('.view-line') ?? [];
      return [...lines].find((line) => line.style.top === bar?.parentElement?.style.top)?.textContent ?? '';
    });
  }

  /** The list is not refreshed when a command appears later, and it closes when a view takes the focus: so retry. */
  private async quickOpen(typed: string, wanted: string): Promise<void> {
    const input = this.page.locator('.quick-input-box input');
    const row = this.page.locator('.quick-input-list .monaco-list-row', { hasText: wanted }).first();
    await retry(`the palette does not offer ${wanted}`, async (patience) => {
      if (!(await input.isVisible())) await this.page.keyboard.press('F1');
      await input.fill('', { timeout: RETRY_MILLISECONDS });
      await input.fill(typed, { timeout: RETRY_MILLISECONDS });
      await row.waitFor(patience);
      await row.click({ position: CLEAR_OF_TOOLBAR, timeout: RETRY_MILLISECONDS });
    });
    // Left where it is, the mouse would bring up the hover of whatever the list covered.
    await this.page.mouse.move(0, 0);
  }
}
