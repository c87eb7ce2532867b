// Opens examples/ with the extension loaded: in desktop VS Code, or else (or with --browser) in the browser workbench.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ensureDependencies } from './lib/dependencies.mjs';
import { findOnPath, hasDisplay, root, run } from './lib/processes.mjs';
import { exitOnSignals, installWorkbench, startServer } from './lib/workbench-server.mjs';

const examples = path.join(root, 'examples');
/** macOS does not put the command on PATH until the user asks for it. */
const MACOS_COMMAND = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';

function findDesktopEditor() {
  if (!hasDisplay()) return undefined;
  const found = ['code', 'code-insiders', 'codium'].map(findOnPath).find(Boolean);
  return found ?? (existsSync(MACOS_COMMAND) ? MACOS_COMMAND : undefined);
}

async function openOnDesktop(editor) {
  const { buildOrExit } = await import('./build.mjs');
  await buildOrExit();
  process.exitCode = run(editor, ['--new-window', `--extensionDevelopmentPath=${root}`, examples]);
}

async function serveToBrowser() {
  // The user brings a browser, so the installer need not fetch the one that the tests drive.
  if (!installWorkbench({ CHROMIUM: 'true' })) {
    console.error('Install VS Code (https://code.visualstudio.com), put `code` on PATH, and run npm start again.');
    process.exit(1);
  }
  const { packageExtension } = await import('./lib/vsix.mjs');
  const vsix = await packageExtension(path.join(root, 'out/start.vsix'));
  // The workbench offers a terminal, and other users of this machine can reach its port.
  const password = randomBytes(12).toString('hex');
  exitOnSignals();
  const { url } = await startServer({ vsix: [vsix], password });
  url.searchParams.set('folder', examples);
  console.log(`\nOpen      ${url.href}\nPassword  ${password}\n`);
  console.log('Open an example’s main.asm there and press F5. Ctrl-C here stops the server.');
}

ensureDependencies();
const editor = process.argv.includes('--browser') ? undefined : findDesktopEditor();
await (editor ? openOnDesktop(editor) : serveToBrowser());
