import { DMA_CHANNELS } from '../../chip/interrupts';
import { hex } from '../../common/numbers';
import type { InterruptChannel } from '../../emulator/peripherals/system/interrupt-channel';
import { DISABLE_LEVEL } from '../../isa/format';
import type { Decoded } from '../../isa/instruction';
import { controlRegisterName, findControlRegister } from '../../isa/registers';
import type { Monitor, Watch } from '../monitor';
import { Patience, type Flaw, type SetUps } from '../set-ups';
import { checkRequestCode } from './interrupts';

/** The last defined code of DMAMn, and the size code that none of the others may have. */
const COUNTER_MODE = 0x1c;
const RESERVED_SIZE = 0b11;
/** What a count of 0 is after one transfer. */
const WRAPPED_COUNT = 0xffff;

export const watchDma: Watch = (monitor, setUps) => {
  watchModes(monitor);
  watchSoftStarts(monitor, setUps);
  watchTriggers(monitor, setUps);
  watchCounts(monitor);
};

function watchSoftStarts(monitor: Monitor, setUps: SetUps): void {
  const { cpu, system } = monitor.machine;
  const DMAR = monitor.register('DMAR');
  monitor.onWrite(DMAR, (value) => {
    if (!(value & DMAR.value)) return;
    monitor.report({ rule: 'dma-soft-start', text: 'a bit of DMAR is set while it still reads 1' });
  });
  setUps.add({
    rule: 'dma-blocked',
    subject: 'DMAR',
    registers: [DMAR],
    judge: () =>
      DMAR.value && !system.dma.bursting && cpu.interruptMask === DISABLE_LEVEL
        ? { text: 'a soft start waits, since interrupts are disabled' }
        : undefined,
  });
}

function watchTriggers(monitor: Monitor, setUps: SetUps): void {
  const { cpu, system } = monitor.machine;
  const starts = DMA_CHANNELS.map((n) => monitor.register(`DMA${n}V`));
  const sourceOf = (n: number): InterruptChannel | undefined => system.interrupts.atVector(4 * starts[n].value);
  const transfers = monitor.remember(() => ({ channels: 0 }));
  system.dma.transferred.listen((n) => {
    if (transfers.state.channels & (1 << n)) return;
    transfers.state.channels |= 1 << n;
    monitor.withdraw('dma-blocked', `${n}`);
  });

  for (const n of DMA_CHANNELS) {
    const code = starts[n].field(`DMA${n}V`);
    const channel = { subject: `${n}`, registers: [starts[n]] };
    monitor.onWrite(starts[n], (value) => checkRequestCode(monitor, `DMA${n}V`, code.of(value)));
    setUps.add({
      ...channel,
      rule: 'dma-trigger',
      patience: Patience.brief,
      judge: () => triggerFlaw(monitor, sourceOf(n)),
    });
    setUps.add({
      ...channel,
      rule: 'dma-blocked',
      patience: Patience.long,
      isComplete: () => (transfers.state.channels & (1 << n)) !== 0,
      judge: () =>
        sourceOf(n)?.pending && cpu.interruptMask === DISABLE_LEVEL
          ? { text: `DMA channel ${n} has a request from ${sourceOf(n)!.name}, but interrupts stay disabled` }
          : undefined,
    });
  }

  cpu.halting.listen(() => {
    if (system.dma.state.anyTrigger === 0) return;
    const n = DMA_CHANNELS.find((each) => sourceOf(each)?.enabled === false);
    if (n === undefined) return;
    const text = `the CPU halts while DMA channel ${n} waits for ${sourceOf(n)!.name}`;
    monitor.report({ rule: 'dma-blocked', text });
  });
}

function watchCounts(monitor: Monitor): void {
  const { cpu, system } = monitor.machine;
  const [counts, modes] = ['DMAC', 'DMAM'].map((stem) => DMA_CHANNELS.map((n) => findControlRegister(stem + n)!.code));
  system.dma.transferred.listen((n) => {
    // An event counter moves nothing, and is given the largest count on purpose.
    if (cpu.control.read(counts[n], 2) !== WRAPPED_COUNT || cpu.control.read(modes[n], 1) === COUNTER_MODE) return;
    const text = `DMA channel ${n} starts while DMAC${n} is 0`;
    monitor.at('later', () => monitor.report({ rule: 'dma-count', text }, monitor.starterOf(n)));
  });
}

function triggerFlaw({ machine }: Monitor, source: InterruptChannel | undefined): Flaw | undefined {
  if (!source?.maskable) return undefined;
  if (source.levelMode) return { text: `${source.name} triggers DMA in level mode`, doubt: 'that DMA needs edge mode' };
  const { channels } = machine.system.interrupts.maskable;
  const rival =
    source.enabled && channels.find((each) => each !== source && each.enabled && each.level <= source.level);
  return rival
    ? { text: `${source.name} triggers DMA, and has a level that is not below that of ${rival.name}` }
    : undefined;
}

function watchModes(monitor: Monitor): void {
  const { cpu } = monitor.machine;
  function faultOf(decoded: Decoded): string | undefined {
    if (!decoded.form || decoded.form.mnemonic !== 'LDC') return undefined;
    const [control, source] = decoded.operands;
    const name = control.kind === 'control' ? controlRegisterName(control.value, decoded.size) : undefined;
    if (!name?.startsWith('DMAM') || source.kind !== 'register') return undefined;
    const mode = cpu.readRegister(source.code, 1);
    return mode > COUNTER_MODE || (mode & RESERVED_SIZE) === RESERVED_SIZE
      ? `${name} is given ${hex(mode)}`
      : undefined;
  }
  // The mode is in a register, so the same LDC may be right now and wrong later.
  monitor.onArrival(
    (decoded) => decoded.form !== undefined && decoded.form.mnemonic === 'LDC' && decoded.size === 1,
    (decoded) => {
      const text = faultOf(decoded);
      if (text) monitor.report({ rule: 'dma-mode', text });
    },
  );
}
