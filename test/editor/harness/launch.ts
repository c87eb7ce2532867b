import { rmSync } from 'node:fs';
import { resolveCliArgsFromVSCodeExecutablePath } from '@vscode/test-electron';
import { _electron, type Page } from 'playwright-core';
import { run } from '../../../scripts/lib/processes.mjs';
import { createProfile } from '../../../scripts/lib/workbench-server.mjs';
import { launch, waitUntilStarted } from '../../../scripts/lib/workbench-window.mjs';

export interface LaunchOptions {
  /** A folder, or a workspace's file. */
  folder: string;
  /** The extension packages to install. */
  vsix: string[];
  settings: Record<string, unknown>;
  askForTrust?: boolean;
}

export interface Window {
  page: Page;
  close(): Promise<void>;
}

/** Desktop VS Code's program, if scripts/test-editor.mjs could get it. */
export const desktopExecutable = process.env.TLCS900_DESKTOP || undefined;

/** The package under test. */
export function packagedExtension(): string {
  if (!process.env.TLCS900_VSIX) throw new Error('run the editor suites with: npm run test:editor');
  return process.env.TLCS900_VSIX;
}

/** Playwright cannot reach the operating system's own menus and dialogs. */
const DRAWN_BY_THE_EDITOR = {
  'window.titleBarStyle': 'custom',
  'window.menuStyle': 'custom',
  'window.dialogStyle': 'custom',
  'files.simpleDialog.enable': true,
};

async function launchDesktop(executablePath: string, options: LaunchOptions): Promise<Window> {
  const { folder, vsix, settings, askForTrust } = options;
  const profile = createProfile({ ...DRAWN_BY_THE_EDITOR, ...settings });
  const [command] = resolveCliArgsFromVSCodeExecutablePath(executablePath);
  for (const file of vsix) {
    if (run(command, [...profile.options, '--install-extension', file]) !== 0) {
      throw new Error(`cannot install ${file}`);
    }
  }
  const quiet = ['--no-sandbox', '--disable-updates', '--skip-welcome'];
  if (!askForTrust) quiet.push('--disable-workspace-trust');
  const application = await _electron.launch({ executablePath, args: [...quiet, ...profile.options, folder] });
  const page = await application.firstWindow();
  await page.setViewportSize({ width: 1400, height: 900 });
  await waitUntilStarted(page);
  return {
    page,
    async close() {
      await application.close();
      rmSync(profile.folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Opens a folder in a fresh profile of desktop VS Code, or else of the browser workbench. */
export function launchWindow(options: LaunchOptions): Promise<Window> {
  return desktopExecutable ? launchDesktop(desktopExecutable, options) : launch(options);
}
