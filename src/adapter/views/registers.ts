import { ERASED_VECTOR, vectorAddress } from '../../chip/interrupts';
import { formatAddress } from '../../common/numbers';
import type { Debuggee } from '../../debugger/debuggee';
import { RequestError } from '../../debugger/request-error';
import type { Machine } from '../../emulator/machine';
import { ADDRESS_MASK } from '../../isa/instruction';
import { NO_ARGUMENTS } from '../connection';
import type { Feature } from '../session';
import {
  locateArguments,
  type InterruptState,
  type RegisterBytes,
  type Registers,
  type RegisterState,
} from './registers-protocol';
import { blockSummaries } from './registers-summaries';

const BLANK_VECTORS = [0, ERASED_VECTOR];

/** Answers the Peripheral Registers view. */
export const registersView: Feature = (session) => {
  // Kept here, because a hidden view misses stops.
  let beforeStop: RegisterBytes[] = [];

  session.launched.listen(({ machine, runner, edited }) => {
    let atStop = (beforeStop = bytesOf(machine));
    runner.stopped.listen(() => ([beforeStop, atStop] = [atStop, bytesOf(machine)]));
    // What the user changed while stopped is not the next step's doing.
    edited.listen(() => {
      if (runner.kind === undefined) atStop = bytesOf(machine);
    });
  });

  session.handle('tlcs900/registers', NO_ARGUMENTS, (): Registers => {
    const { debuggee } = session;
    const { machine } = debuggee;
    return {
      registers: registerStates(debuggee, debuggee.state === 'stopped' ? beforeStop : []),
      summaries: blockSummaries(machine),
      sbiMode: machine.sbi.mode === 'sio' ? 'SIO' : 'I2C',
      interrupts: interruptStates(debuggee),
    };
  });

  session.handle('tlcs900/locate', locateArguments, ({ address }) => {
    const entry = session.debuggee.source.entryAt(address);
    if (entry) return session.locations.ofProgram(entry);
    throw new RequestError(`The code at ${formatAddress(address)} has no source line. The Disassembly view shows it.`);
  });
};

function bytesOf({ sfr }: Machine): RegisterBytes[] {
  return sfr.all.map((register) => ({ read: register.peek(), written: register.value & register.writable }));
}

function registerStates({ machine, source }: Debuggee, before: readonly RegisterBytes[]): Registers['registers'] {
  const states = bytesOf(machine).map((bytes, index): [string, RegisterState] => {
    const { info, lastWriter: address } = machine.sfr.all[index];
    const writer = address === undefined ? undefined : { address, name: source.describe(address) };
    return [info.name, { ...bytes, before: before[index], writer }];
  });
  return Object.fromEntries(states);
}

function interruptStates({ machine, symbols }: Debuggee): InterruptState[] {
  return machine.system.interrupts.all.map(({ info, name, vector, level, enabled, pending, count }) => {
    const address = machine.bus.peek(vectorAddress(vector), 4) & ADDRESS_MASK;
    const handler = BLANK_VECTORS.includes(address)
      ? undefined
      : { address, name: symbols.describe(address) ?? formatAddress(address) };
    const { description, unconfirmed } = info;
    return { name, description, vector, unconfirmed, level, enabled, pending, count, handler };
  });
}
