// The `tlcs900` command.
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { BuildError, InputError } from '../common/diagnostics';
import { ExitStatus } from './exit-status';
import { printable, printDiagnostics, watchStandardStreams } from './terminal';

interface CommandModule {
  /** Adds the arguments, the options, an example and the action. */
  define(command: Command): void;
}

/** Only the command that is named is loaded, so that an editor does not wait for what `dap` never uses. */
const COMMANDS: readonly (readonly [name: string, summary: string, load: () => Promise<CommandModule>])[] = [
  ['asm', 'assemble a source into an image', () => import('./commands/asm')],
  ['disasm', 'print a program as assembly source', () => import('./commands/disasm')],
  ['run', 'run a program at full speed', () => import('./commands/run')],
  ['test', 'run firmware tests from scenario files', () => import('./commands/test')],
  ['profile', "show where a program's time goes", () => import('./commands/profile')],
  ['registers', "print the chip's registers as an include file, C header or SVD", () => import('./commands/registers')],
  ['dap', 'serve the Debug Adapter Protocol on standard input and output', () => import('./commands/dap')],
  ['lsp', 'serve the Language Server Protocol on standard input and output', () => import('./commands/lsp')],
];

const CLOSING_HELP = `
Example:
  tlcs900 run main.asm --for 100ms

Exit status: 0 success, 1 the firmware is at fault, 2 bad usage or an unreadable input.`;

async function main(words: readonly string[]): Promise<void> {
  const tool = new Command('tlcs900')
    .description("Assembles, runs and debugs firmware for Toshiba's TMP92CM22 (TLCS-900/H1).")
    .version(version)
    .addHelpText('after', CLOSING_HELP)
    .showHelpAfterError('See "tlcs900 --help" for the commands.')
    .configureOutput({ outputError: (text, write) => write(`tlcs900: ${text.split('\n').map(printable).join('\n')}`) })
    .exitOverride();
  const named = words.find((word) => word !== 'help' && !word.startsWith('-'));
  for (const [name, summary, load] of COMMANDS) {
    const command = tool.command(name).summary(summary).showHelpAfterError(`See "tlcs900 ${name} --help".`);
    if (name === named) (await load()).define(command);
  }
  requireWorkingFolder();
  await tool.parseAsync(words, { from: 'user' });
}

/** Every path and message starts from it, and a shell stays in a folder that has been removed. */
function requireWorkingFolder(): void {
  try {
    process.cwd();
  } catch {
    throw InputError.at({}, 'the working folder no longer exists; change to another');
  }
}

function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.success : ExitStatus.badInput;
  if (error instanceof InputError) {
    printDiagnostics(error.diagnostics);
    return error instanceof BuildError ? ExitStatus.firmwareFault : ExitStatus.badInput;
  }
  if (process.env.TLCS900_DEBUG) console.error(error);
  const message = `${String(error)}. This is a fault in tlcs900; set TLCS900_DEBUG=1 to see where`;
  printDiagnostics([{ severity: 'error', message }]);
  return ExitStatus.badInput;
}

watchStandardStreams();
main(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = reportFailure(error);
});
