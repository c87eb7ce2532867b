import { InvalidArgumentError, type Command } from 'commander';
import { ADDRESS_SPACE_SIZE } from '../../chip/memory-map';
import { InputError } from '../../common/diagnostics';
import { formatAddress, parseInteger } from '../../common/numbers';
import { loadTarget } from '../../loader/load-target';
import { SymbolTable } from '../../program/symbol-table';
import { resolveAddress } from '../addresses';
import { commandFiles, refuseOverwriting } from '../command-files';
import { addExamples, addRunOptions, pathValue, programOptions, repeatable, type RunFlags } from '../options';
import { ProgressLine } from '../progress';
import { reportEnding } from '../run/ending';
import { addCheckOptions, RunFindings, type CheckFlags } from '../run/findings';
import { describeTransfers, dumpRows, jsonReport, type DumpRange, type Outcome } from '../run/report';
import { Runner } from '../run/runner';
import { CapturedSerial, StreamedSerial } from '../run/serial-output';
import { recordingVcd, type VcdFlags } from '../run/vcd-file';
import { powerOn } from '../target';
import { printDiagnostics, printMessage, writeLines, writeOutput } from '../terminal';

/** Its address may be a symbol, which is known only once the program is loaded. */
interface DumpFlag {
  readonly place: string;
  readonly length: number;
}

interface Flags extends RunFlags, VcdFlags, CheckFlags {
  readonly dump?: DumpFlag[];
  readonly json?: boolean;
  readonly waitForInput?: boolean;
}

export function define(command: Command): void {
  addRunOptions(command)
    .description(
      'Runs a program at full speed, with SIO0 on standard input and output. ' +
        'It ends at --until, at --for, in a HALT that nothing can end, or on Ctrl-C. Instruction times are estimates.',
    )
    .option('--vcd <FILE>', "write the port pins' changes as a waveform file", pathValue)
    .option('--vcd-voltages', 'add the analog inputs to it (sigrok-cli cannot decode such a file)')
    .option('--vcd-counters', "add the timers' counters to it (likewise)")
    .option(
      '--dump <ADDRESS:LENGTH>',
      'show memory at the end; ADDRESS may be a symbol (repeatable)',
      repeatable(dumpValue),
    )
    .option('--json', 'print only a report, with the registers, dumps and serial output')
    .option('--wait-for-input', 'when only SIO0 can end a HALT, do not give up on a pipe that has sent nothing yet')
    .action(run);
  addCheckOptions(command);
  addExamples(
    command,
    'tlcs900 run main.asm --for 100ms --vcd pins.vcd',
    'tlcs900 run main.hex --until done --for 1s --dump 0x2000:16 --json',
  );
}

function dumpValue(text: string): DumpFlag {
  const [, place, count = ''] = /^([^:]+):([^:]+)$/.exec(text) ?? [];
  const length = parseInteger(count);
  if (!length) throw new InvalidArgumentError('Expected an address and a number of bytes, such as 0x2000:16.');
  return { place, length };
}

async function run(path: string, flags: Flags): Promise<void> {
  if (flags.vcd === undefined && (flags.vcdVoltages || flags.vcdCounters)) {
    throw InputError.at({}, '--vcd-voltages and --vcd-counters need --vcd FILE');
  }
  const target = loadTarget(commandFiles, { ...programOptions(path, flags), board: flags.board });
  printDiagnostics(target.diagnostics);
  const symbols = new SymbolTable(target.program.symbols);
  const until = flags.until === undefined ? undefined : resolveAddress('--until', flags.until, symbols);
  const dumps = resolveDumps(flags.dump ?? [], symbols);

  const machine = powerOn(target);
  const progress = new ProgressLine();
  const findings = new RunFindings(machine, target, flags, progress);
  refuseOverwriting(flags.vcd);
  const serial = flags.json ? new CapturedSerial(machine) : new StreamedSerial(machine, progress);
  const runner = new Runner(machine, { seconds: flags.for, until, waitForInput: flags.waitForInput }, serial, progress);
  const ending = await recordingVcd(machine, flags, () => runner.run());
  const outcome: Outcome = { machine, ending, dumps, findings: findings.conclude() };

  if (serial instanceof CapturedSerial) await writeOutput(jsonReport(outcome, serial));
  else {
    if (serial.midLine && (dumps.length > 0 || process.stdout.isTTY)) await writeOutput('\n');
    await writeLines(dumpRows(outcome));
    for (const transfer of describeTransfers(outcome)) printMessage(transfer);
  }
  findings.print();
  process.exitCode = reportEnding({ machine, symbols, ending, file: path, until: flags.until }, process.stderr.isTTY);
}

function resolveDumps(dumps: readonly DumpFlag[], symbols: SymbolTable): DumpRange[] {
  if (dumps.reduce((total, dump) => total + dump.length, 0) > ADDRESS_SPACE_SIZE) {
    throw InputError.at({}, '--dump: the lengths add up to more than the limit of 16 MB');
  }
  return dumps.map(({ place, length }) => {
    const address = resolveAddress('--dump', place, symbols);
    if (address + length <= ADDRESS_SPACE_SIZE) return { address, length };
    throw InputError.at({}, `--dump: ${length} bytes from ${formatAddress(address)} run past 0xFFFFFF`);
  });
}
