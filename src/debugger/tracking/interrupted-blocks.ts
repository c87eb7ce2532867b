import { RETURN_ADDRESS_BYTES } from '../../emulator/cpu/call-stack';
import type { Machine } from '../../emulator/machine';
import { stackPointerOf } from './stack';

/** As deep as interrupts nest, in a few tasks. Handlers that never return must not make the list grow. */
const MOST_WAITING = 64;

/**
 * A block instruction such as LDIR is fetched again after each interrupt. To the user it is still the same execution, so
 * this tells that from a new arrival.
 */
export class InterruptedBlocks {
  state = {
    /** Where each was, and XSP at the time. */
    waiting: [] as { pc: number; stackPointer: number }[],
    /** The count of instructions when a handler last returned to one. */
    resumedAt: -1,
  };

  constructor(private readonly machine: Machine) {
    const { cpu } = machine;
    machine.saved.add(this);
    machine.resetting.listen(() => (this.state = { waiting: [], resumedAt: -1 }));
    cpu.entered.listen((_, midway) => {
      if (midway || this.isResuming) this.noteInterruption();
    });
    cpu.returned.listen(() => {
      if (this.state.waiting.length > 0) this.noteReturn();
    });
  }

  get isResuming(): boolean {
    return this.state.resumedAt === this.machine.cpu.instructions;
  }

  private noteInterruption(): void {
    const { calls } = this.machine.cpu;
    const { site, stackPointer } = calls.frame(calls.recordedDepth - 1);
    const waiting = [{ pc: site, stackPointer: stackPointer + RETURN_ADDRESS_BYTES }, ...this.state.waiting];
    this.state = { waiting: waiting.slice(0, MOST_WAITING), resumedAt: -1 };
  }

  private noteReturn(): void {
    const { cpu } = this.machine;
    const { waiting } = this.state;
    const stackPointer = stackPointerOf(cpu);
    const index = waiting.findIndex((each) => each.stackPointer === stackPointer);
    if (index >= 0 && waiting.splice(index, 1)[0].pc === cpu.pc) this.state.resumedAt = cpu.instructions;
  }
}
