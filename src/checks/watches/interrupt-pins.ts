import type { InterruptChannel } from '../../emulator/peripherals/system/interrupt-channel';
import type { Register } from '../../emulator/sfr';
import type { Monitor, Watch } from '../monitor';
import { isAdmitted } from './interrupts';

/** The level mode of INT0-INT3. */
export const watchInterruptPins: Watch = (monitor) => {
  for (const number of [0, 1, 2, 3]) {
    const channel = monitor.machine.system.interrupts.named(`INT${number}`);
    const modes = monitor.register(number === 0 ? 'IIMC' : 'IIMC2');
    const doubt = number === 0 ? undefined : 'the bits of IIMC2';
    const watchStaleRequest = staleRequestWatch(monitor, channel, modes);
    monitor.onChange(modes, modes.field(`I${number}LE`), (levelMode) => {
      if (levelMode) return;
      if (!isAdmitted(monitor, channel)) return watchStaleRequest();
      const text = `${channel.name} is changed from level to edge mode while the CPU can take it`;
      monitor.report({ rule: 'level-to-edge', subject: channel.name, text, doubt });
    });
    watchShortLevels(monitor, channel, modes);
  }
};

/** Returns what to call at a change to edge mode. Only from the first such call does it listen to every request. */
function staleRequestWatch(monitor: Monitor, channel: InterruptChannel, modes: Register): () => void {
  const { interrupts } = monitor.machine.system;
  /** `count` is the channel's when it was left with a request. */
  const request = monitor.remember(() => ({ stale: false, count: 0 }));
  let listening = false;

  function requestChanged(changed: InterruptChannel): void {
    if (changed !== channel || !request.state.stale) return;
    request.state.stale = false;
    if (channel.count === request.state.count || channel.levelMode) return;
    const text = `${channel.name} is taken for a request that is left over from level mode`;
    const breach = { rule: 'level-to-edge', subject: channel.name, text, advice: true } as const;
    monitor.at('later', () => monitor.report(breach, modes.lastWriter));
  }

  return () => {
    request.state = { stale: channel.pending, count: channel.count };
    if (listening || !channel.pending) return;
    listening = true;
    interrupts.requestChanged.listen(requestChanged);
  };
}

function watchShortLevels(monitor: Monitor, channel: InterruptChannel, modes: Register): void {
  const { cpu, clock, system } = monitor.machine;
  /** How things stood when the pin became active. `count` is the channel's, or -1 if no handler was asked for. */
  const onset = monitor.remember(() => ({ count: -1, halted: false, instructions: 0 }));
  system.input(channel.name).changed.listen(() => {
    if (!channel.levelMode) return;
    const { count, halted, instructions } = onset.state;
    const requests = channel.pending && channel.enabled && !(system.dma.state.anyTrigger & channel.mask);
    onset.state = { count: requests ? channel.count : -1, halted: cpu.halted, instructions: cpu.instructions };
    // A masked request that ends a HALT has done its work with no handler.
    const hasWoken = halted && (clock.running || cpu.instructions !== instructions);
    if (channel.pending || !channel.enabled || count !== channel.count || hasWoken) return;
    const text = `${channel.name} is in level mode, and its pin goes inactive before the request is taken`;
    const breach = { rule: 'level-too-short', subject: channel.name, text } as const;
    monitor.at('later', () => monitor.report(breach, modes.lastWriter));
  });
}
