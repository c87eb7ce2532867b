// What `run` says when it ends.
import type { Severity } from '../../common/diagnostics';
import { formatAddress, hex, hexBytes } from '../../common/numbers';
import { formatTime } from '../../common/units';
import { counted } from '../../common/wording';
import type { TransferResult } from '../../emulator/board/i2c/master-script';
import type { Machine } from '../../emulator/machine';
import { codeOfNumber } from '../../isa/instruction';
import { registerName } from '../../isa/registers';
import { asciiJson } from '../json';
import type { Ending } from './runner';
import type { CapturedSerial } from './serial-output';

/** XWA to XSP, by their full codes. */
const LONG_REGISTERS = [0, 1, 2, 3, 4, 5, 6, 7].map((number) => codeOfNumber(number, 4));
const DUMP_ROW_BYTES = 16;

export interface DumpRange {
  readonly address: number;
  readonly length: number;
}

/** An entry of the report's `findings`. */
export interface ReportedFinding {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly address: number;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly count: number;
  /** The rule's entry in the manual. */
  readonly help: string;
}

export interface Outcome {
  readonly machine: Machine;
  readonly ending: Ending;
  readonly dumps: readonly DumpRange[];
  readonly findings: readonly ReportedFinding[];
}

export function jsonReport({ machine, ending, dumps, findings }: Outcome, serial: CapturedSerial): string {
  const { cpu, bus } = machine;
  const registers = LONG_REGISTERS.map((code) => [registerName(code, 4), cpu.readRegister(code, 4)]);
  const report = {
    reason: ending.reason,
    seconds: machine.seconds,
    states: machine.states,
    instructions: cpu.instructions,
    registers: { ...Object.fromEntries(registers), SR: cpu.sr, PC: cpu.pc },
    dumps: dumps.map(({ address, length }) => ({
      address,
      hex: Buffer.from(bus.peekBytes(address, length)).toString('hex'),
    })),
    serial: { sio0: serial.textOf(0), sio1: serial.textOf(1) },
    findings,
    ...(machine.board.i2c.masters.length > 0 && { i2c: transfersOf(machine) }),
  };
  return `${asciiJson(report, 2)}\n`;
}

/** Rows of an address, bytes and their text. */
export function* dumpRows({ machine, dumps }: Outcome): Generator<string> {
  for (const { address, length } of dumps) {
    for (let offset = 0; offset < length; offset += DUMP_ROW_BYTES) {
      const bytes = [...machine.bus.peekBytes(address + offset, Math.min(DUMP_ROW_BYTES, length - offset))];
      const digits = hexBytes(bytes);
      const text = String.fromCharCode(...bytes).replace(/[^ -~]/g, '.');
      yield `${formatAddress(address + offset)}  ${digits.padEnd(3 * DUMP_ROW_BYTES)} ${text}`;
    }
  }
}

/** A sentence for each transfer that the board's scripted I2C masters have finished. */
export function describeTransfers({ machine }: Outcome): string[] {
  return transfersOf(machine).map(({ address, outcome, written, read, seconds }) => {
    const wrote = `wrote ${counted(written, 'byte')}`;
    const result = {
      done: read.length > 0 ? `${wrote}, read ${hexBytes(read)}` : wrote,
      'address-nack': 'the address was not acknowledged',
      'data-nack': `${wrote}; the next was not acknowledged`,
    }[outcome];
    return `I2C transfer with ${hex(address)} at ${formatTime(seconds)}: ${result}.`;
  });
}

function transfersOf(machine: Machine): TransferResult[] {
  return machine.board.i2c.masters.flatMap((master) => master.results).sort((a, b) => a.seconds - b.seconds);
}
