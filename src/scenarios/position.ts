import { formatAddress } from '../common/numbers';
import type { Machine } from '../emulator/machine';
import { ADDRESS_MASK } from '../isa/instruction';
import type { SymbolTable } from '../program/symbol-table';

/** `loop+4 (0xFF0012)`: where the CPU is. In a HALT, that is the HALT itself. */
export function whereIs({ cpu }: Machine, symbols: SymbolTable): { address: number; text: string } {
  const address = cpu.halted ? (cpu.pc - 1) & ADDRESS_MASK : cpu.pc;
  const name = symbols.describe(address);
  return { address, text: name === undefined ? formatAddress(address) : `${name} (${formatAddress(address)})` };
}
