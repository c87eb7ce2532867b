import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test as base } from 'vitest';
import { root } from '../../../scripts/lib/processes.mjs';
import { Editor } from './editor';
import { launchWindow, packagedExtension } from './launch';

export type { Editor };

export interface Workspace {
  /** The folder's name. The default has a space and an accent, as users' folders do. */
  name?: string;
  /** A folder of the repository whose contents are copied in, such as `examples/hello`. */
  copy?: string;
  /** Files to write, by their path from the open folder. */
  files?: Record<string, string | Uint8Array>;
  /** User settings. */
  settings?: Record<string, unknown>;
  /** Other extensions' packages to install. */
  extensions?: string[];
  /** One of `files` that is opened in place of the folder. */
  workspaceFile?: string;
  /** Leaves workspace trust on, so that the window starts in Restricted Mode. */
  askForTrust?: boolean;
}

const ACTION_MILLISECONDS = 90_000;
/** Less to draw, and a terminal whose text is in the page, where a test can read it. */
const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'files.autoSave': 'off',
  'terminal.integrated.gpuAcceleration': 'off',
  'workbench.reduceMotion': 'on',
};

/** A scratch folder that holds the workspace's files. */
export function createWorkspace({ name = 'my firmware é', copy, files = {} }: Workspace): {
  folder: string;
  remove(): void;
} {
  const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'tlcs900-')));
  const folder = path.join(scratch, name);
  mkdirSync(folder);
  if (copy) cpSync(path.join(root, copy), folder, { recursive: true });
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), content);
  }
  return { folder, remove: () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }) };
}

/** Opens a workspace with the packaged extension installed, for the time that `use` takes. */
export async function withEditor(workspace: Workspace, use: (editor: Editor) => Promise<void>): Promise<void> {
  const { folder, remove } = createWorkspace(workspace);
  const { page, close } = await launchWindow({
    folder: path.join(folder, workspace.workspaceFile ?? ''),
    askForTrust: workspace.askForTrust,
    vsix: [packagedExtension(), ...(workspace.extensions ?? [])],
    settings: { ...SETTINGS, ...workspace.settings },
  });
  try {
    page.setDefaultTimeout(ACTION_MILLISECONDS);
    await use(new Editor(page, folder));
  } finally {
    await close();
    remove();
  }
}

/**
 * A `test` function whose tests share one window, in order. A failed test leaves a screenshot.
 *
 *     const test = editorTest({ copy: 'examples/hello' });
 *     test('F5 runs the open file', async ({ editor }) => { ... });
 */
export function editorTest(workspace: Workspace) {
  return base.extend<{ shared: Editor; editor: Editor }>({
    // eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern
    shared: [({}, use) => withEditor(workspace, use), { scope: 'file' }],
    editor: async ({ shared, task }, use) => {
      await use(shared);
      if (task.result?.state === 'fail') await shared.screenshot(`failed-${task.name.replace(/\W+/g, '-')}`);
    },
  });
}
