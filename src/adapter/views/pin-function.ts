import { functionsOf } from '../../chip/pins';
import type { Board } from '../../emulator/board/board';
import type { Machine } from '../../emulator/machine';
import { TRANSMIT_AND_RECEIVE } from '../../emulator/peripherals/sbi/clocked-sio';

/** What a pin serves as, if not as a plain port. Some inputs have no function bit, and count while they are listened to. */
export function functionOf({ system, serial, sfr, sbi }: Machine, pin: string): string | undefined {
  const chosen = system.ports.functionOf(pin);
  if (chosen === 'SO' && sbi.mode === 'i2c') return 'SDA';
  if (chosen || system.ports.directionOf(pin) === 'output') return chosen;
  const listening: Record<string, boolean> = {
    RXD0: serial[0].setup.receiverEnabled,
    RXD1: serial[1].setup.receiverEnabled,
    CTS0: serial[0].setup.handshake,
    CTS1: serial[1].setup.handshake,
    INT4: system.interrupts.named('INT4').enabled,
    INT5: system.interrupts.named('INT5').enabled,
    SI: sbi.mode === 'sio' && sbi.registers.SIOM.value >= TRANSMIT_AND_RECEIVE,
    ADTRG: sfr.named('ADMOD2').field('ADTRGE').value === 1,
  };
  return functionsOf(pin).find(({ name }) => listening[name])?.name;
}

/** The analog input whose voltage gives a pin its level, if one does. */
export function followedInput(board: Board, pin: string): string | undefined {
  const analog = functionsOf(pin).find(({ kind }) => kind === 'analog')?.name;
  return analog !== undefined && board.sourceOf(analog) !== null ? analog : undefined;
}
