// Installs what is missing, then builds. npm runs this before packing, and when installing from a git address.
import { ensureDependencies } from './lib/dependencies.mjs';
import { unlinkTemporaryClone } from './lib/global-git-install.mjs';

unlinkTemporaryClone();
ensureDependencies();
const { buildOrExit } = await import('./build.mjs');
await buildOrExit({ development: process.argv.includes('--development') });
