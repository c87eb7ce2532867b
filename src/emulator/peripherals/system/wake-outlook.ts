import { pinOf } from '../../../chip/pins';
import { idle2BitOf } from '../../../chip/registers';
import type { Machine } from '../../machine';
import type { InterruptChannel } from './interrupt-channel';
import { Prospects } from './prospects';

export interface WakeOutlook {
  /** False only when it is certain that the CPU runs no more instructions, unless new input comes from outside. */
  readonly possible: boolean;
  /** Why not, in whole sentences. Empty when it is possible. */
  readonly explanation: string;
}

const POSSIBLE: WakeOutlook = { possible: true, explanation: '' };

/** The CPU is halted, held in reset, or held by the WAIT pin. */
export function isWaiting(machine: Machine): boolean {
  return machine.cpu.halted || machine.system.reset.held || isHeldOnBus(machine);
}

/**
 * Whether anything can still end the present HALT, reset or bus cycle. Clocks and timers that cannot wake the CPU do
 * not count. `openPins` are pins that input from outside the board may yet change. Asking changes nothing.
 */
export function wakeOutlook(machine: Machine, openPins: readonly string[] = []): WakeOutlook {
  const { reset, standby, interrupts } = machine.system;
  if (!reset.busy && isHeldOnBus(machine)) return busOutlook(machine, new Prospects(machine, openPins));
  const inReset = reset.held && machine.pins.named('RESET').level === 0;
  if (!inReset && (reset.busy || !standby.asleep)) return POSSIBLE;
  const prospects = new Prospects(machine, openPins);
  const wakes = (channel: InterruptChannel): boolean => standby.wouldWake(channel) && prospects.mayRequest(channel);
  // Firmware that naps is asked about often, so what usually wakes it comes first.
  if (!inReset && (interrupts.maskable.channels.some(wakes) || interrupts.nonMaskable.channels.some(wakes))) {
    return POSSIBLE;
  }
  if (prospects.pinMayChange('RESET')) return POSSIBLE;
  if (inReset) return { possible: false, explanation: 'The RESET pin is low, and nothing on the board will raise it.' };

  const enabled = interrupts.all.filter((channel) => channel.maskable && channel.enabled);
  const reasons = enabled.map((channel) => `${channel.name} ${obstacle(channel, machine, prospects)}`);
  const why = reasons.length > 0 ? reasons.join('; ') : 'no interrupt source has a level from 1 to 6';
  return { possible: false, explanation: `Nothing can end this HALT in ${standby.mode}: ${why}.` };
}

function isHeldOnBus({ bus: { timing }, cpu }: Machine): boolean {
  if (!timing.waitIsLow()) return false;
  return timing.state.heldByWait || (!cpu.halted && timing.blockAt(cpu.pc).read.waitsForPin);
}

function busOutlook({ bus, cpu, sfr, system }: Machine, prospects: Prospects): WakeOutlook {
  const pin = pinOf('WAIT') as string;
  const watchdogResets = system.watchdog.enabled && sfr.named('WDMOD').field('RESCR').value === 1;
  if (watchdogResets || prospects.pinMayChange(pin) || prospects.pinMayChange('RESET')) return POSSIBLE;
  // A fetch that is held still gives way to an interrupt, whose handler may be in another block.
  const takesInterrupts = !bus.timing.state.heldByWait && !cpu.state.enteringHandler;
  const mayBeTaken = (channel: InterruptChannel): boolean =>
    channel.enabled && channel.level >= cpu.interruptMask && (channel.pending || prospects.mayRequest(channel));
  if (takesInterrupts && system.interrupts.all.some(mayBeTaken)) return POSSIBLE;
  return { possible: false, explanation: `WAIT (${pin}) holds a bus cycle, and nothing on the board will raise it.` };
}

/** What keeps an enabled source from waking the CPU. */
function obstacle(channel: InterruptChannel, { system, cpu }: Machine, prospects: Prospects): string {
  const { standby, ports } = system;
  const { block } = channel.info;
  if (!standby.wouldWake(channel)) {
    if (standby.mode !== 'IDLE2') return `cannot end ${standby.mode}, which only NMI and INT0-INT3 do`;
    return `has level ${channel.level}, below the interrupt mask of ${cpu.interruptMask}`;
  }
  const bit = idle2BitOf(block);
  if (bit && !prospects.runs(block)) return `needs ${block}, which is stopped as ${bit.register}.${bit.field} is 0`;
  const pin = pinOf(channel.name);
  if (!pin) return 'is enabled, but nothing under way will request it';
  if (!bit && !ports.routesInput(channel.name)) return `needs ${pin} as its input (${pin}F = 1 and ${pin}C = 0)`;
  return `waits for ${pin}, which nothing on the board will change`;
}
