import { mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { buildOrExit } from '../build.mjs';
import { root } from './processes.mjs';

/** Builds afresh, so that nothing left in dist/ is shipped, and writes the extension's package to `file`. */
export async function packageExtension(file) {
  rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  await buildOrExit();
  mkdirSync(path.dirname(file), { recursive: true });
  await createVSIX({
    cwd: root,
    packagePath: file,
    dependencies: false,
    allowMissingRepository: true,
    // The README is for a clone: its commands, picture and links do not work on the installed extension's page.
    readmePath: 'media/extension-page.md',
  });
  return file;
}
