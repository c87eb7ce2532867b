import * as z from 'zod';
import { parseSource } from '../../board-file/board-file';
import { sfrEdit } from '../../debugger/expressions/memory-terms';
import { RequestError } from '../../debugger/request-error';
import type { BoardInput } from '../../emulator/board/config';
import { pinNameOf, type Source } from '../../emulator/board/sources';
import type { Machine } from '../../emulator/machine';
import { Timer8Mode } from '../../emulator/peripherals/timers/timer8-registers';
import type { Register } from '../../emulator/sfr';
import { statusOf } from '../run-events';
import type { Feature, Session } from '../session';

const byte = z.int().min(0).max(0xff);

const inputSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('source'), name: z.string(), source: z.unknown() }),
  z.object({ kind: z.literal('button'), name: z.string(), pressed: z.boolean() }),
  z.object({ kind: z.literal('serial'), channel: z.literal([0, 1]), bytes: z.array(z.int().min(0).max(0x1ff)) }),
  z.object({ kind: z.literal('temperature'), address: z.int(), celsius: z.number() }),
]);

/** What the views change: the board's inputs, and SFRs. */
export const inputRequests: Feature = (session) => {
  session.handle('tlcs900/applyInput', z.object({ input: inputSchema }), ({ input }) => {
    session.debuggee.edit({ kind: 'input', input: loaded(session, input) });
    return statusOf(session.debuggee);
  });

  session.handle('tlcs900/writeSfr', z.object({ register: z.string(), value: byte, mask: byte.optional() }), (args) => {
    const { debuggee } = session;
    const register = debuggee.expressions.names.sfr(args.register);
    if (!register) throw new RequestError(`There is no SFR "${args.register}".`);
    if (debuggee.machine.system.protection.blocks(register)) {
      throw new RequestError(`${register.info.name} cannot be written while SFR protection is on (EMCCR0<PROTECT>).`);
    }
    debuggee.edit(sfrEdit(register, args.value, args.mask));
    const highByte = highByteOf(debuggee.machine, register);
    if (highByte) debuggee.edit(sfrEdit(highByte, 0, 0));
    return statusOf(debuggee);
  });
};

/** A running timer stops comparing from a write of a 16-bit value's low byte until that of its high byte. */
function highByteOf({ sfr }: Machine, { info }: Register): Register | undefined {
  const low = /^TA([02])REG$/.exec(info.name)?.[1];
  const pair = low && `TA${low}${Number(low) + 1}`;
  const joined = pair && sfr.named(`${pair}MOD`).field(`${pair}M`).value === Timer8Mode.one16Bit;
  return joined || /^TB\dRG\dL$/.test(info.name) ? sfr.at(info.address + 1) : undefined;
}

/** A source is spelt as in a board file. Its CSV file is read now, from that file's folder, and never in a replay. */
function loaded({ files, launch }: Session, input: z.output<typeof inputSchema>): BoardInput {
  const folder = files.paths.folderOf(launch.boardFile ?? launch.settings.program);
  const parse = (name: string, json: unknown): Source =>
    parseSource(files, launch.debuggee.machine.board.config, name, json, folder);
  // A button can go wherever a level can.
  if (input.kind === 'button') parse(pinNameOf(input.name), 0);
  return input.kind === 'source' ? { ...input, source: parse(input.name, input.source) } : input;
}
