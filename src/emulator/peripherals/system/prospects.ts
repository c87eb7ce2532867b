import { functionsOf, pinOf } from '../../../chip/pins';
import { idle2BitOf } from '../../../chip/registers';
import type { Machine } from '../../machine';
import { Strength } from '../../pins';
import { CAPTURE_TRIGGERS } from '../timers/timer16-registers';
import type { InterruptChannel } from './interrupt-channel';

/** The block behind each peripheral output. A timer's stands still unless a bit in `inversions` is 1. */
const OUTPUTS: Readonly<Record<string, { block: string; inversions?: { register: string; mask: number } }>> = {
  TA1OUT: { block: 'TMRA01', inversions: { register: 'TA1FFCR', mask: 0x02 } },
  TA3OUT: { block: 'TMRA23', inversions: { register: 'TA3FFCR', mask: 0x02 } },
  TB0OUT0: { block: 'TMRB0', inversions: { register: 'TB0FFCR', mask: 0x3c } },
  TB1OUT0: { block: 'TMRB1', inversions: { register: 'TB1FFCR', mask: 0x3c } },
  TB1OUT1: { block: 'TMRB1', inversions: { register: 'TB1MOD', mask: 0xc0 } },
  TXD0: { block: 'SIO0' },
  SCLK0: { block: 'SIO0' },
  TXD1: { block: 'SIO1' },
  SCLK1: { block: 'SIO1' },
  SCK: { block: 'SBI' },
  SO: { block: 'SBI' },
  SCL: { block: 'SBI' },
};

/** What the chip and its board can still do while the CPU does nothing. Where it cannot tell, it says they can. */
export class Prospects {
  /** The questions being answered. One that leads back to itself is a loop of wires that nothing sets going. */
  private readonly open = new Set<string>();

  constructor(
    private readonly machine: Machine,
    private readonly openPins: readonly string[],
  ) {}

  /** Whether the block's clock runs in the present HALT mode. */
  runs(block: string): boolean {
    const bit = idle2BitOf(block);
    return !bit || this.machine.system.standby.lets(this.machine.sfr.named(bit.register).field(bit.field));
  }

  pinMayChange(name: string): boolean {
    const { board, pins } = this.machine;
    const pin = pins.named(name);
    if (pin.joined.some((each) => this.outputMayChange(each.name))) return true;
    // Nothing outside can move a pin that the chip holds.
    if (pin.drivenAt(Strength.chip) !== undefined) return false;
    return board.willChange(name) || pin.joined.some((each) => this.openPins.includes(each.name));
  }

  mayRequest({ name, info }: InterruptChannel): boolean {
    return this.runs(info.block) && this.guarded(name, () => this.sourceIsActive(name, info.block));
  }

  private sourceIsActive(source: string, block: string): boolean {
    const { system, serial, sbi, adc, timersA, timersB } = this.machine;
    const mayChange = (signal: string): boolean => this.signalMayChange(signal);
    if (source === 'NMI') return this.pinMayChange(source);
    if (pinOf(source)) return (block !== 'Interrupts' || system.ports.routesInput(source)) && mayChange(source);
    const timer = { TMRA01: timersA[0], TMRA23: timersA[1], TMRB0: timersB[0], TMRB1: timersB[1] }[block];
    if (timer) return timer.willRequest(source, mayChange);
    switch (block) {
      case 'SIO0':
      case 'SIO1':
        return serial[Number(block[3])].willRequest(source, mayChange);
      case 'SBI':
        return sbi.willRequest(mayChange);
      case 'ADC':
        return adc.busy || (adc.awaitsTrigger && mayChange('ADTRG'));
      case 'Watchdog':
        return system.watchdog.enabled;
      default:
        // INTP0 and the ends of DMA take the CPU to bring them about.
        return false;
    }
  }

  private signalMayChange(signal: string): boolean {
    if (signal === 'TA1FF') return this.blockIsActive('TMRA01');
    if (signal === 'TA0TRG') return this.machine.timersA[0].willRequest(signal, (each) => this.signalMayChange(each));
    return this.pinMayChange(pinOf(signal) ?? signal);
  }

  private outputMayChange(pin: string): boolean {
    const { system, sfr } = this.machine;
    const output = functionsOf(pin).find(({ kind }) => kind === 'output')?.name;
    if (output === undefined || !system.ports.routesOutput(output)) return false;
    const { block, inversions } = OUTPUTS[output];
    if (inversions && (sfr.named(inversions.register).value & inversions.mask) === 0) return false;
    return this.blockIsActive(block) || this.guarded(output, () => this.mayCapture(block));
  }

  /** A capture can invert a flip-flop even while the counter stands still. */
  private mayCapture(block: string): boolean {
    if (!block.startsWith('TMRB') || !this.runs(block)) return false;
    const timer = block.replace('TMRB', 'TB');
    const mode = this.machine.sfr.named(`${timer}MOD`).field(`${timer}CPM`).value;
    return CAPTURE_TRIGGERS[mode].some((signal) => this.signalMayChange(signal));
  }

  private blockIsActive(block: string): boolean {
    const { system, serial, sbi } = this.machine;
    // A serial block goes on moving its pins for a while after its last request.
    if ({ SIO0: serial[0], SIO1: serial[1], SBI: sbi }[block]?.busy) return true;
    return system.interrupts.all.some(
      (channel) => channel.info.block === block && !pinOf(channel.name) && this.mayRequest(channel),
    );
  }

  private guarded(question: string, answer: () => boolean): boolean {
    if (this.open.has(question)) return false;
    this.open.add(question);
    const result = answer();
    this.open.delete(question);
    return result;
  }
}
