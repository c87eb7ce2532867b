import { pinOf } from '../../chip/pins';
import { EXTERNAL_CLOCK, RECEIVE } from '../../emulator/peripherals/sbi/clocked-sio';
import { CAPTURE_TRIGGERS } from '../../emulator/peripherals/timers/timer16-registers';
import type { Register } from '../../emulator/sfr';
import type { Monitor, Watch } from '../monitor';
import { Patience, type SetUps } from '../set-ups';

/** Sees inputs that are in use while their pins are set up for something else. */
export const watchInputPins: Watch = (monitor, setUps) => {
  addInterruptInputs(monitor, setUps);
  for (const input of plainInputs(monitor)) addPlainInput(monitor, setUps, input);
};

function levelRegister(monitor: Monitor, source: string): Register {
  return monitor.register(monitor.machine.system.interrupts.named(source).info.register!);
}

function addInterruptInputs(monitor: Monitor, setUps: SetUps): void {
  const { ports, interrupts } = monitor.machine.system;
  for (const input of ['INT0', 'INT1', 'INT2', 'INT3']) {
    const pin = pinOf(input)!;
    const channel = interrupts.named(input);
    const blames = levelRegister(monitor, input);
    setUps.add({
      rule: 'input-pin',
      subject: input,
      registers: [blames, ...monitor.pinRegisters(pin)],
      patience: Patience.long,
      isComplete: () => ports.routesInput(input),
      judge: () =>
        channel.enabled ? { text: `${input} is enabled, but ${pin} is not set up as its input`, blames } : undefined,
    });
  }
}

/** An input that also sees what the chip itself drives on its pin, which may be meant unless it `isNeeded`. */
interface PlainInput {
  readonly name: string;
  /** The registers that `isUsed` looks at. */
  readonly users: readonly Register[];
  isUsed(): boolean;
  isNeeded?(): boolean;
}

function plainInputs(monitor: Monitor): PlainInput[] {
  const { system, serial, sbi, timersA, timersB } = monitor.machine;
  const isEnabled = (source: string): boolean => system.interrupts.named(source).enabled;
  const { run, mod, captureMode } = timersB[1].registers;
  const { SBI0CR1, SBI0CR2, SCK, SIOM } = sbi.registers;
  const capturesOn = (name: string): boolean => CAPTURE_TRIGGERS[captureMode.value].includes(name);
  return [
    { name: 'TA0IN', users: [timersA[0].registers.run], isUsed: () => timersA[0].countsPin },
    { name: 'TB1IN0', users: [run, mod], isUsed: () => timersB[1].countsPin || capturesOn('TB1IN0') },
    ...['INT4', 'INT5'].map((name) => ({ name, users: [levelRegister(monitor, name)], isUsed: () => isEnabled(name) })),
    ...serial.flatMap((channel): PlainInput[] => {
      const { number, registers } = channel;
      const users = [registers.SCMOD0, registers.SCCR];
      return [
        {
          name: `RXD${number}`,
          users,
          isUsed: () => channel.setup.receiverEnabled,
          isNeeded: () => isEnabled(`INTRX${number}`),
        },
        { name: `CTS${number}`, users, isUsed: () => channel.setup.handshake },
        { name: `SCLK${number}`, users, isUsed: () => channel.setup.clock === 'pin' },
      ];
    }),
    { name: 'SCK', users: [SBI0CR1, SBI0CR2], isUsed: () => sbi.mode === 'sio' && SCK.value === EXTERNAL_CLOCK },
    { name: 'SI', users: [SBI0CR1, SBI0CR2], isUsed: () => sbi.mode === 'sio' && SIOM.value === RECEIVE },
  ];
}

function addPlainInput(monitor: Monitor, setUps: SetUps, { name, users, isUsed, isNeeded }: PlainInput): void {
  const pin = pinOf(name)!;
  const [direction] = monitor.pinRegisters(pin);
  const text = `${name} is in use, but ${pin} is an output`;
  setUps.add({
    rule: 'input-pin',
    subject: name,
    registers: [...users, direction],
    patience: Patience.long,
    judge: () =>
      isUsed() && !monitor.machine.system.ports.routesInput(name)
        ? { text, advice: !isNeeded?.(), blames: direction }
        : undefined,
  });
}
