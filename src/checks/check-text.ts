import { INTERNAL_IO } from '../chip/memory-map';
import { registerAt } from '../chip/registers';
import type { Diagnostic } from '../common/diagnostics';
import { formatAddress } from '../common/numbers';
import type { BoardConfig } from '../emulator/board/config';
import { decode } from '../isa/decode';
import type { Decoded, Instruction } from '../isa/instruction';
import type { LineEntry, Program } from '../program/program';
import { segmentAt } from '../program/segments';
import { diagnosticOf, type Breach } from './finding';
import { Policy, type CheckOptions } from './policy';
import { namedAccesses, type NamedAccess } from './text/accesses';
import { instructionBreach } from './text/instruction-rules';
import { readRuleOf, unassignedBreach, writeRulesOf, type Extent } from './text/register-rules';

const MOST_DIAGNOSTICS = 500;

/**
 * What the program's text alone proves, without running it; and comments that switch off a rule that does not exist.
 * Each diagnostic's `code` is its rule. The program may be that of a source with errors. Without a board, nothing is
 * said of external memory.
 */
export function checkText(options: CheckOptions): Diagnostic[] {
  const { program, board } = options;
  const policy = new Policy(options);
  if (policy.allOff) return [];
  const diagnostics = new Map<string, Diagnostic>();
  const { lines } = program;
  for (let index = 0; index < lines.length && diagnostics.size < MOST_DIAGNOSTICS; index++) {
    const entry = lines[index];
    const instruction = instructionOf(program, entry);
    if (!instruction?.form) continue;
    const codeAt = (address: number): Decoded | undefined =>
      instructionOf(
        program,
        lines.slice(index + 1, index + 8).find((next) => next.address === address && next.length > 0),
      );
    const breaches = namedAccesses(instruction).map((access) => accessBreach(access, instruction, board));
    for (const breach of [instructionBreach(instruction, codeAt), ...breaches]) {
      const finding = breach && policy.findingOf(breach, entry.address, entry);
      if (!finding) continue;
      // A line in a macro or a repeat is marked once.
      const key = `${entry.file}|${entry.line}|${finding.message}`;
      if (!diagnostics.has(key)) diagnostics.set(key, diagnosticOf(finding));
    }
  }
  return [...diagnostics.values(), ...policy.sources.unknownRules()];
}

function instructionOf({ segments }: Program, entry: LineEntry | undefined): Decoded | undefined {
  if (entry?.kind !== 'code') return undefined;
  const stored = entry.storedAt ?? entry.address;
  const segment = segmentAt(segments, stored);
  if (!segment) return undefined;
  const shift = stored - entry.address - segment.address;
  const decoded = decode((address) => segment.bytes[address + shift] ?? 0, entry.address);
  return decoded.length === entry.length ? decoded : undefined;
}

function accessBreach(access: NamedAccess, instruction: Instruction, board?: BoardConfig): Breach | undefined {
  const { use, address, value } = access;
  if (address > INTERNAL_IO.end) return use === 'read' ? undefined : romBreach(address, board);
  const extent = { address, size: instruction.size };
  for (let offset = 0; offset < extent.size; offset++) {
    const byte = value === undefined ? undefined : (value >> (8 * offset)) & 0xff;
    const breach = byteBreach({ use, address: address + offset, value: byte }, instruction, extent);
    if (breach) return breach;
  }
  return undefined;
}

function byteBreach(
  { use, address, value }: NamedAccess,
  instruction: Instruction,
  extent: Extent,
): Breach | undefined {
  const register = registerAt(address);
  if (!register) return unassignedBreach(instruction, extent, use === 'read' ? 'read' : 'written');
  if (use === 'read') return readRuleOf(register)?.(instruction, extent);
  return writeRulesOf(register)
    .map((rule) => rule(instruction, value, extent))
    .find((breach) => breach);
}

/** A memory on a chip select answers wherever the firmware puts it. */
function romBreach(address: number, board: BoardConfig | undefined): Breach | undefined {
  const memory = board?.memory.find(({ start, end }) => address >= start && address <= end);
  if (memory?.type !== 'rom' || memory.chipSelect !== undefined) return undefined;
  return { rule: 'rom-write', text: `${formatAddress(address)} is written, but lies in ROM` };
}
