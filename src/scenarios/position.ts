import { formatAddress } from '../common/numbers';
import type { Machine } from '../emulator/machine';
import type { SymbolTable } from '../program/symbol-table';

/** `loop+4 (0xFF0012)`: where the CPU is. In a HALT, that is the HALT itself. */
export function whereIs({ cpu }: Machine, symbols: SymbolTable): { address: number; text: string } {
  const address = cpu.shownAddress;
  const name = symbols.describe(address);
  return { address, text: name === undefined ? formatAddress(address) : `${name} (${formatAddress(address)})` };
}
