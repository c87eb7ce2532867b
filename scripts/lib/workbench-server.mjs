// The browser workbench: VS Code's own server (code-server), for machines with no desktop VS Code.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { root, run } from './processes.mjs';

const home = path.resolve(process.env.WORKBENCH_DIR || path.join(os.homedir(), '.cache/tlcs900/workbench'));

/** Keeps an editor off the network and free of unrelated prompts. */
const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'git.openRepositoryInParentFolders': 'never',
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** Runs a command, and ends its process group when its input closes: so the server goes however this process ends. */
const UNTIL_INPUT_ENDS = 'exec 3<&0; (read _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec "$0" "$@" </dev/null 3<&-';

/** Makes a throwaway editor profile. Returns its folder and the options that select it. */
export function createProfile(settings) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'workbench-'));
  fs.mkdirSync(path.join(folder, 'User'));
  fs.writeFileSync(path.join(folder, 'User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  return { folder, options: ['--user-data-dir', folder, '--extensions-dir', path.join(folder, 'extensions')] };
}

/** Installs the workbench unless it is there. Returns whether it is ready. */
export function installWorkbench(environment = {}) {
  if (process.platform !== 'linux') return false;
  const script = path.join(root, 'scripts/install-workbench.sh');
  return run('bash', [script, home], { env: { ...process.env, ...environment } }) === 0;
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      const address = /listening on (http:\S+)\s/.exec((output += chunk))?.[1];
      if (address) resolve(new URL(address));
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    once(server, 'close').then(() => reject(new Error(`code-server ended:\n${output}`)), reject);
  });
}

/** The installed configuration turns workspace trust off, and no option turns it on again. */
function configurationWithTrust(folder) {
  const file = path.join(folder, 'config.yaml');
  fs.writeFileSync(
    file,
    fs.readFileSync(path.join(home, 'config.yaml'), 'utf8').replace(/^disable-workspace-trust.*\n/m, ''),
  );
  return file;
}

/** Serves a fresh profile on a free loopback port, until stop() or the end of this process. */
export async function startServer({ vsix = [], settings, password, askForTrust = false, options = [] }) {
  const program = path.join(home, 'bin/code-server');
  const profile = createProfile(settings);
  const env = { ...process.env, XDG_DATA_HOME: profile.folder };
  // code-server prefers each of these to what it is told below.
  for (const name of ['PORT', 'CODE_SERVER_HOST', 'HASHED_PASSWORD']) delete env[name];
  let server;
  const stop = () => {
    process.off('exit', stop);
    try {
      // The whole group: the extension host and its adapters would outlive the server alone.
      if (server) process.kill(-server.pid, 'SIGKILL');
    } catch {
      // It has already gone.
    }
    const logs = path.join(profile.folder, 'logs');
    if (process.env.WORKBENCH_LOGS && fs.existsSync(logs)) {
      fs.cpSync(logs, process.env.WORKBENCH_LOGS, { recursive: true });
    }
    fs.rmSync(profile.folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.on('exit', stop);

  try {
    for (const file of vsix) {
      await promisify(execFile)(program, [...profile.options, '--install-extension', path.resolve(file)], { env });
    }
    // Without force-disable-user-env a login shell's profile overrides the caller's PATH.
    const args = [...profile.options, '--bind-addr', '127.0.0.1:0', '--vscode-option', 'force-disable-user-env'];
    if (askForTrust) args.push('--config', configurationWithTrust(profile.folder));
    if (password) args.push('--auth', 'password');
    server = spawn('sh', ['-c', UNTIL_INPUT_ENDS, program, ...args, ...options], {
      env: { ...env, PASSWORD: password },
      detached: true,
    });
    return { url: await addressOf(server), stop };
  } catch (error) {
    stop();
    throw error;
  }
}

/** A signal would end the process without its exit handlers, and leave the profile behind. */
export function exitOnSignals() {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => process.exit(128 + os.constants.signals[signal]));
  }
}
