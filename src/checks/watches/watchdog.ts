import { formatCount } from '../../common/numbers';
import { formatTime } from '../../common/units';
import type { Monitor, Watch } from '../monitor';
import { fallsThrough } from '../text/flow';

/** How far before a loop the write that asks for a reset may lie. */
const RESET_IDIOM_BYTES = 16;

export const watchWatchdog: Watch = (monitor, setUps) => {
  const { machine, code } = monitor;
  const { watchdog } = machine.system;
  const [WDMOD, WDCR] = monitor.registers('WDMOD', 'WDCR');
  const [WDTE, WDTP] = [WDMOD.field('WDTE'), WDMOD.field('WDTP')];

  watchdog.expired.listen(() => {
    const lastWriter = WDCR.lastWriter ?? WDMOD.lastWriter;
    const period = `${formatCount(watchdog.periodStates)} states`;
    const time = formatTime(watchdog.periodStates / machine.clock.systemHertz);
    const text =
      lastWriter === undefined
        ? `the watchdog runs from reset, and nothing clears or disables it within ${period} (${time})`
        : `the watchdog runs out, ${period} (${time}) after it was last cleared`;
    const breach = { rule: 'watchdog-expired', text, advice: isMeant(monitor) } as const;
    monitor.at('later', () => monitor.report(breach, lastWriter ?? code.handlerOf(0)));
  });

  monitor.onWrite(WDMOD, (value) => {
    if (!WDMOD.written || !watchdog.enabled || !WDTE.of(value) || WDTP.of(value) === WDTP.value) return;
    monitor.report({ rule: 'watchdog-changed-running', text: 'WDMOD.WDTP is changed while the watchdog runs' });
  });

  setUps.add({
    rule: 'watchdog-disable',
    subject: 'WDTE',
    registers: [WDMOD, WDCR],
    judge: () =>
      watchdog.enabled && !WDTE.value
        ? { text: 'WDTE is cleared, but 0B1h does not follow', blames: WDMOD }
        : undefined,
  });
};

/** The chip has no other software reset, and the watchdog can serve as the timer that ends IDLE2. */
function isMeant(monitor: Monitor): boolean {
  const { cpu, system } = monitor.machine;
  const { code } = monitor;
  const WDMOD = monitor.register('WDMOD');
  if (WDMOD.lastWriter === undefined || !WDMOD.field('WDTE').value) return false;
  if (!WDMOD.field('RESCR').value) {
    return cpu.halted && code.isHandler(code.handlerOf(system.interrupts.named('INTWD').vector));
  }
  const next = code.decodeAt(cpu.pc);
  const spins =
    next.form !== undefined &&
    !fallsThrough(next) &&
    next.operands.some((each) => each.kind === 'target' && each.value === cpu.pc);
  if (!spins && !cpu.halted) return false;
  const distance = cpu.pc - WDMOD.lastWriter;
  return (distance > 0 && distance <= RESET_IDIOM_BYTES) || code.followsDi(cpu.shownAddress);
}
