import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/lib/processes.mjs';
import { createWorkspace } from './harness';
import { desktopExecutable } from './harness/launch';

const SOURCE = `	org	0FF0000h
reset:	jr	reset
	org	0FFFF00h
	dd	reset
`;

test('the checks in api/checks.ts pass inside the extension host', async () => {
  const outfile = path.join(root, 'out/api-checks.js');
  const entryPoints = [path.join(root, 'test/editor/api/checks.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', external: ['vscode'] });
  const { folder, remove } = createWorkspace({ files: { 'main.t900': SOURCE, 'notes.txt': '' } });
  onTestFinished(remove);

  const status = await runTests({
    vscodeExecutablePath: desktopExecutable ?? path.join(root, 'scripts/workbench.mjs'),
    extensionDevelopmentPath: root,
    extensionTestsPath: outfile,
    // runTests starts the editor through a shell on Windows, and does not quote.
    launchArgs: [process.platform === 'win32' ? `"${folder}"` : folder],
  });
  expect(status).toBe(0);
});
