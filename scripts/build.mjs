// Bundles the command line, the extension and each webview (src/views/NAME/main.tsx) into dist/.
import { existsSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { thirdPartyNotices } from './lib/notices.mjs';
import { root } from './lib/processes.mjs';

// Names are kept and lines stay short, so that a stack trace or a profile from a user can be read.
const RELEASE = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200, legalComments: 'none' };
const DEVELOPMENT = { sourcemap: true };
// `module` first: the UMD builds of some libraries hide their imports from the bundler.
const NODE = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

function views() {
  return readdirSync(path.join(root, 'src/views'))
    .map((name) => ({ in: `src/views/${name}/main.tsx`, out: name }))
    .filter((entry) => existsSync(path.join(root, entry.in)));
}

/** A debugger finds the source map only of a file that Node loads itself, so `development` goes without the starter. */
function commandLine(development) {
  const command = { ...NODE, outfile: 'dist/cli.js', banner: { js: '#!/usr/bin/env node' } };
  if (development) return [{ ...command, entryPoints: ['src/cli/main.ts'] }];
  return [
    { ...command, entryPoints: ['src/cli/start.ts'] },
    { ...NODE, entryPoints: ['src/cli/main.ts'], outfile: 'dist/commands.js' },
  ];
}

/** For `development`, the bundles are left readable and get source maps. */
export async function build({ development = false } = {}) {
  rmSync(path.join(root, 'dist/cache'), { recursive: true, force: true, maxRetries: 3 });
  const common = { absWorkingDir: root, bundle: true, metafile: true, logLevel: 'warning' };
  const bundles = [
    ...commandLine(development),
    { ...NODE, entryPoints: ['src/extension/main.ts'], outfile: 'dist/extension.js', external: ['vscode'] },
    { entryPoints: views(), outdir: 'dist/views', target: 'es2022', loader: { '.ttf': 'dataurl' } },
  ];
  const results = await Promise.all(
    bundles.map((bundle) => esbuild.build({ ...common, ...(development ? DEVELOPMENT : RELEASE), ...bundle })),
  );
  const notices = thirdPartyNotices(results.map((result) => result.metafile));
  writeFileSync(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'), notices);
}

/** Ends the process, with no stack trace, if the source has faults: esbuild has already printed them. */
export async function buildOrExit(options) {
  await build(options).catch((error) => {
    if (!error.errors) throw error;
    process.exit(1);
  });
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) await buildOrExit();
