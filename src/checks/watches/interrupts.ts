import { ERASED_VECTOR, vectorAddress, vectorAt } from '../../chip/interrupts';
import { formatAddress, hex } from '../../common/numbers';
import type { InterruptChannel } from '../../emulator/peripherals/system/interrupt-channel';
import { DISABLE_LEVEL } from '../../isa/format';
import { Code, type Decoded } from '../../isa/instruction';
import type { Monitor, Watch } from '../monitor';
import { Patience, type SetUps } from '../set-ups';

/** A handler may leave the buffer to its next entry once or twice, for reasons of its own. */
const UNREAD_ENTRIES = 3;
const IFF_OF_SR = 0x7000;

export const watchInterrupts: Watch = (monitor, setUps) => {
  watchEntries(monitor);
  watchClears(monitor);
  watchPopSr(monitor);
  watchReceiveHandlers(monitor);
  for (const channel of monitor.machine.system.interrupts.maskable.channels) watchLevel(monitor, setUps, channel);
};

/** Whether the CPU would take a request from the channel now. */
export function isAdmitted({ machine }: Monitor, { enabled, level }: InterruptChannel): boolean {
  return enabled && level >= machine.cpu.interruptMask;
}

function describeSlot({ code }: Monitor, vector: number): string {
  const handler = code.handlerOf(vector);
  const holds = handler === ERASED_VECTOR ? 'is empty' : `holds ${formatAddress(handler)}, where there is no code`;
  return `its vector at ${formatAddress(vectorAddress(vector))} ${holds}`;
}

function watchEntries(monitor: Monitor): void {
  const { cpu, system } = monitor.machine;
  cpu.entered.listen((vector) => {
    if (monitor.lost || monitor.code.isHandler(cpu.pc)) return;
    const { name = 'an interrupt', unconfirmed } = vectorAt(vector, monitor.board.vectors) ?? {};
    const channel = system.interrupts.atVector(vector);
    const enabler = channel?.maskable ? monitor.register(channel.info.register!).lastWriter : undefined;
    const caveat = unconfirmed
      ? ` (the place of that slot is unconfirmed: "vectors" in the board file corrects it)`
      : '';
    const text = `${name} is taken, but ${describeSlot(monitor, vector)}${caveat}`;
    monitor.withdraw('missing-vector', name);
    monitor.report({ rule: 'no-handler', subject: name, text }, enabler ?? cpu.calls.frames().at(-1)?.site);
    monitor.lost = true;
  });
}

function watchLevel(monitor: Monitor, setUps: SetUps, channel: InterruptChannel): void {
  const { name, vector, info } = channel;
  const register = monitor.register(info.register!);
  monitor.onChange(register, register.field(info.levelField!), (level) => {
    if (level !== 0 || !channel.enabled || !(isAdmitted(monitor, channel) || (channel.pending && !channel.levelMode))) {
      return;
    }
    const state = channel.pending ? 'its request is pending' : 'the CPU can take it';
    monitor.report({ rule: 'disable-with-request', subject: name, text: `${name} is given level 0 while ${state}` });
  });
  const hasHandler = (): boolean => monitor.code.isHandler(monitor.code.handlerOf(vector));
  setUps.add({
    rule: 'missing-vector',
    subject: name,
    registers: [register],
    patience: Patience.long,
    isComplete: hasHandler,
    judge: () =>
      isAdmitted(monitor, channel) ? { text: `${name} is enabled, but ${describeSlot(monitor, vector)}` } : undefined,
  });
}

/** For a code in INTCLR or DMAnV. Returns the source that it names. */
export function checkRequestCode(monitor: Monitor, register: string, code: number): InterruptChannel | undefined {
  const channel = monitor.machine.system.interrupts.atVector(4 * code);
  if (channel?.maskable) return channel;
  if (code !== 0) {
    monitor.report({ rule: 'request-code', text: `${register} is given ${hex(code)}, which names no maskable source` });
  }
  return undefined;
}

function watchClears(monitor: Monitor): void {
  const { cpu } = monitor.machine;
  const INTCLR = monitor.register('INTCLR');
  const CLRV = INTCLR.field('CLRV');
  monitor.onWrite(INTCLR, (value) => {
    const channel = checkRequestCode(monitor, 'INTCLR', CLRV.of(value));
    if (!channel || cpu.interruptMask === DISABLE_LEVEL) return;
    const text = `the request of ${channel.name} is cleared while interrupts are enabled`;
    monitor.report({ rule: 'clear-while-enabled', text, advice: !isAdmitted(monitor, channel) });
  });
}

function watchPopSr(monitor: Monitor): void {
  const { cpu, bus } = monitor.machine;
  const isPopSr = ({ form }: Decoded): boolean => form?.mnemonic === 'POP' && form.operands[0] === 'SR';
  const isEnabled = (): boolean => cpu.interruptMask !== DISABLE_LEVEL;
  /** The end of a critical section, which has its DI, and may be hot. */
  const isEnabling = (): boolean => (bus.peek(cpu.readRegister(Code.XSP, 4), 2) & IFF_OF_SR) !== IFF_OF_SR;
  monitor.onArrival(
    (decoded) => isPopSr(decoded) && (isEnabled() || !isEnabling()),
    (decoded) => {
      if (!isPopSr(decoded) || !isEnabled()) return;
      monitor.report({
        rule: 'pop-sr-while-enabled',
        text: `POP SR executes while the interrupt mask is ${cpu.interruptMask}`,
      });
    },
  );
}

function watchReceiveHandlers(monitor: Monitor): void {
  const { system, serial, cpu } = monitor.machine;
  const channels = serial.map(({ number }) => system.interrupts.named(`INTRX${number}`));
  const unread = monitor.remember(() => [0, 0]);
  for (const { emptied, number } of serial) emptied.listen(() => (unread.state[number] = 0));
  system.interrupts.taken.listen((channel) => {
    const number = channels.indexOf(channel);
    if (number < 0 || !channel.levelMode || ++unread.state[number] < UNREAD_ENTRIES) return;
    const text = `the handler of ${channel.name} returns without reading SC${number}BUF`;
    monitor.at('before', () => monitor.report({ rule: 'receive-not-read', text }, cpu.pc));
  });
}
