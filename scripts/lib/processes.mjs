// Runs other programs for the scripts. Imports nothing that has to be installed first.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** With no separator at its end: on Windows, a backslash there would escape a closing quote. */
export const root = path.resolve(fileURLToPath(new URL('../..', import.meta.url)));

const onWindows = process.platform === 'win32';

/** Runs a program in the repository's root, on this terminal, and returns its exit status. */
export function run(program, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell starts.
  const needsShell = onWindows && !program.endsWith('.exe');
  const quote = (word) => (/[\s&()^;,]/.test(word) ? `"${word}"` : word);
  const settings = { cwd: root, stdio: 'inherit', ...options };
  const { status, error } = needsShell
    ? spawnSync([program, ...args].map(quote).join(' '), { ...settings, shell: true })
    : spawnSync(program, args, settings);
  if (error) console.error(`cannot run ${program}: ${error.message}`);
  return status ?? 1;
}

/** The path of a program on PATH, or undefined. */
export function findOnPath(name) {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, onWindows ? `${name}.cmd` : name))
    .find((file) => existsSync(file));
}

/** Whether a desktop program could open a window. */
export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
