import type { CallFrame, CallStack } from '../../emulator/cpu/call-stack';
import type { Cpu } from '../../emulator/cpu/cpu';
import { ADDRESS_MASK, Code } from '../../isa/instruction';

/** XSP as an address, which is how call frames hold it. */
export function stackPointerOf(cpu: Cpu): number {
  return cpu.readRegister(Code.XSP, 4) & ADDRESS_MASK;
}

/** Outermost first, with those that XSP has risen above since the last call or return. */
export function recordedFrames(calls: CallStack): CallFrame[] {
  return Array.from({ length: calls.recordedDepth }, (_, index) => calls.frame(index));
}
