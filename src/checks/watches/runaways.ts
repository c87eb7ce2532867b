import { INTERNAL_IO } from '../../chip/memory-map';
import { RETURN_ADDRESS_BYTES } from '../../emulator/cpu/call-stack';
import { ADDRESS_MASK, Code, MAX_INSTRUCTION_LENGTH } from '../../isa/instruction';
import type { Decoded, Instruction } from '../../isa/instruction';
import { mayBeCode } from '../../program/line-table';
import type { LineEntry } from '../../program/program';
import { byteAt } from '../../program/segments';
import { MOST_TRAPS, type Monitor, type Watch } from '../monitor';
import { fallsThrough } from '../text/flow';

/** Four times SWI 7, which nobody writes. */
const ERASED = 0xffffffff;
const MOST_HAND_CODED_INSTRUCTIONS = 64;

/** Sees the CPU arrive at bytes that are not the program's code. */
export const watchRunaways: Watch = (monitor) => {
  /** The CPU keeps no record of where it came from, but a jump that goes astray is mostly executing for the first time. */
  let latest: Decoded | undefined;
  const decodedBefore = new Map<number, Decoded | undefined>();
  const handCoded = new Set<number>();
  monitor.onArrival(
    (decoded) => {
      const isWild = whatLiesAt(monitor, decoded, handCoded) !== undefined;
      if (isWild && decodedBefore.size < MOST_TRAPS) decodedBefore.set(decoded.address, latest);
      latest = decoded;
      return isWild;
    },
    (decoded) => {
      const { address } = decoded;
      const what = whatLiesAt(monitor, decoded, handCoded);
      if (what === undefined) return;
      const { site, verb } = originOf(monitor, address, decodedBefore.get(address));
      const text = `execution ${verb} ${monitor.code.describe(address)}, ${what}`;
      // Whoever switches the rule off says that this is code.
      if (monitor.report({ rule: 'runaway-execution', text }, site)) monitor.lost = true;
    },
  );
};

/** Nothing if it may be code. */
function whatLiesAt(monitor: Monitor, { address, form }: Decoded, handCoded: Set<number>): string | undefined {
  const { machine, code, program } = monitor;
  if (!code.isFilled(address)) {
    if (address <= INTERNAL_IO.end) return 'among the registers';
    const memory = machine.bus.wiring.answering(address, false);
    if (!memory) return 'where no memory answers';
    return memory.type === 'rom' ? 'where nothing is loaded' : 'in RAM that was never written';
  }
  const entry = code.lines.entryAt(address);
  if (entry?.kind === 'code') return undefined;
  if (form?.mnemonic === 'SWI' && machine.bus.peek(address, 4) === ERASED) return 'where the ROM is erased';
  // Overlays share their addresses, and code may have been copied over data.
  if (entry?.kind !== 'data' || entry.storedAt !== undefined || handCoded.has(address)) return undefined;
  if (byteAt(program.segments, address) !== machine.bus.peek(address)) return undefined;
  const starts = handCodedInstructions(monitor, entry, address);
  for (const start of starts) handCoded.add(start);
  return starts.length > 0 ? undefined : 'which holds data';
}

/** The starts of the instructions from `first` on, if these data lines look like instructions entered by number. */
function handCodedInstructions({ code }: Monitor, entry: LineEntry, first: number): number[] {
  const label = code.symbols.labelAt(entry.address);
  if (label?.data?.text) return [];
  const isCodeAt = (address: number): boolean => {
    const next = code.lines.entryAt(address);
    return next !== undefined && mayBeCode(next);
  };
  // A few bytes amid code, such as an opcode that the assembler lacks, or one that swallows the next instruction.
  const isAmidCode = isCodeAt(entry.address - 1) && isCodeAt(entry.address + entry.length);
  const isOneInstruction = entry.length === 1 || code.decodeAt(entry.address).length === entry.length;
  if (isAmidCode && (isOneInstruction || (!label && entry.length <= MAX_INSTRUCTION_LENGTH))) return [first];

  const starts: number[] = [];
  for (let address = first; starts.length < MOST_HAND_CODED_INSTRUCTIONS;) {
    const decoded = code.decodeAt(address);
    if (!decoded.form || decoded.form.mnemonic === 'SWI') return [];
    starts.push(address);
    address += decoded.length;
    const lastLine = code.lines.entryAt(address - 1);
    if (lastLine?.kind !== 'data') return [];
    const endsLine = address === lastLine.address + lastLine.length;
    if (endsLine && (!fallsThrough(decoded) || decoded.form.mnemonic === 'HALT')) return starts;
    if (code.lines.entryAt(address)?.kind !== 'data') return isCodeAt(address) && !label ? starts : [];
  }
  return starts;
}

/** The instruction that led to the address, as far as can be told. */
function originOf(monitor: Monitor, address: number, suspect: Decoded | undefined): { site: number; verb: string } {
  const { code, machine } = monitor;
  if (suspect?.form && leadsTo(monitor, suspect, address)) {
    return { site: suspect.address, verb: suspect.form.mnemonic.startsWith('RET') ? 'returns to' : 'jumps to' };
  }
  const frame = machine.cpu.calls.frames().at(-1);
  if (frame?.kind === 'call' && frame.target === address) return { site: frame.site, verb: 'jumps to' };
  const above = code.lines.entryAt(address - 1);
  const before = above && mayBeCode(above) ? code.decodeAt(above.address) : suspect;
  if (before?.form && before.address + before.length === address && fallsThrough(before)) {
    return { site: before.address, verb: 'runs on into' };
  }
  return { site: code.lines.entryAt(address) ? address : (frame?.site ?? address), verb: 'arrives at' };
}

function leadsTo({ machine: { cpu, bus } }: Monitor, { form, operands }: Instruction, address: number): boolean {
  const last = operands.at(-1);
  if (form.mnemonic.startsWith('RET')) {
    const dropped = last?.kind === 'immediate' ? last.value : 0;
    return bus.peek(cpu.readRegister(Code.XSP, 4) - dropped - RETURN_ADDRESS_BYTES, 3) === address;
  }
  if (last?.kind === 'target') return form.mnemonic !== 'LDAR' && last.value === address;
  if (last?.kind !== 'memory' || (form.mnemonic !== 'JP' && form.mnemonic !== 'CALL')) return false;
  if (last.mode === 'absolute') return last.value === address;
  return last.mode !== 'based' || ((cpu.readRegister(last.base, 4) + last.value) & ADDRESS_MASK) === address;
}
