import { pinOf } from '../../chip/pins';
import { formatAddress, hex } from '../../common/numbers';
import { BLOCK_EX, ignoredAddressBits, type Block } from '../../emulator/bus/memory-controller';
import type { Monitor, Watch } from '../monitor';
import { Patience, type Flaw } from '../set-ups';

const BLOCKS = [0, 1, 2, 3];

export const watchMemoryController: Watch = (monitor, setUps) => {
  const { sfrAccess } = monitor.machine.bus;
  const B2CSH = monitor.register('B2CSH');
  const coversAll = (): boolean => B2CSH.field('B2E').value === 1 && B2CSH.field('B2M').value === 0;

  for (const n of BLOCKS) {
    const [control, mask, start] = monitor.registers(`B${n}CSH`, `MAMR${n}`, `MSAR${n}`);
    const hasRange = (): boolean => control.field(`B${n}E`).value === 1 && !(n === 2 && coversAll());
    for (const register of [mask, start]) {
      monitor.onWrite(register, (value) => {
        // One long write sets all four registers of a block at once.
        if (!hasRange() || value === register.value || sfrAccess.address <= control.info.address) return;
        monitor.report({ rule: 'block-order', text: `${register.info.name} is changed while block ${n} is enabled` });
      });
    }
    setUps.add({
      rule: 'block-range',
      subject: `${n}`,
      registers: [control, mask, start],
      judge: () => (hasRange() ? rangeFlaw(monitor, n) : undefined),
    });
  }

  const [B3CSH, BEXCSH, BEXCSL] = monitor.registers('B3CSH', 'BEXCSH', 'BEXCSL');
  setUps.add({
    rule: 'block-hidden',
    subject: 'B2M',
    registers: [B2CSH, B3CSH, BEXCSH, BEXCSL],
    patience: Patience.long,
    isComplete: () => !coversAll(),
    judge() {
      const changed = [BEXCSH, BEXCSL].find(({ value, resetValue }) => value !== resetValue);
      const blames = B3CSH.field('B3E').value ? B3CSH : changed;
      return blames && { text: `${blames.info.name} is set up while B2CSH.B2M is 0`, blames };
    },
  });

  const blockRegisters = [...BLOCKS, 'EX'].flatMap((n) => monitor.registers(`B${n}CSH`, `B${n}CSL`));
  setUps.add({
    rule: 'bus-pin',
    subject: 'pins',
    registers: [...blockRegisters, ...monitor.registers('P1FC', 'P7FC', 'P7CR', 'P8', 'P8FC')],
    patience: Patience.long,
    judge: () => pinFlaw(monitor),
  });
};

function rangeFlaw(monitor: Monitor, n: number): Flaw | undefined {
  const [mask, start] = monitor.registers(`MAMR${n}`, `MSAR${n}`);
  const ignored = ignoredAddressBits(n, mask.value);
  const doubt = "the layout of the masks, which is a sibling's";
  if (ignored & (ignored + 1)) return { text: `MAMR${n} is ${hex(mask.value)}, which has gaps`, doubt, blames: mask };
  const address = start.value << 16;
  if (!(address & ignored) || !start.written) return undefined;
  const text = `block ${n} is to start at ${formatAddress(address)}, but its size makes that ${formatAddress(address & ~ignored)}`;
  return { text, doubt, blames: start };
}

function pinFlaw(monitor: Monitor): Flaw | undefined {
  const { bus, system } = monitor.machine;
  if (!system.ports.servesBus('P70')) {
    return { text: 'P70 is no longer the read strobe', blames: monitor.register('P7FC') };
  }
  for (const block of bus.controller.blocks) {
    const missing = missingPin(monitor, block);
    if (missing) return { text: `block ${nameOf(block)} ${missing}` };
  }
  return undefined;
}

function nameOf({ number }: Block): string {
  return number === BLOCK_EX ? 'EX' : `${number}`;
}

function missingPin({ machine, board }: Monitor, { number, width, read, write }: Block): string | undefined {
  const { ports } = machine.system;
  if (width === 2 && !ports.servesBus('P10')) return 'is 16 bits wide, but port 1 is not D8-D15';
  if ((read.waitsForPin || write.waitsForPin) && !ports.routesInput('WAIT')) {
    return 'waits for WAIT, but P76 is not that input';
  }
  // CS2 is low from reset, which is how the boot ROM is selected.
  if (number === 2 || number === BLOCK_EX) return undefined;
  if (!ports.servesBus(`P8${number}`)) return `is enabled, but P8${number} is not CS${number}`;
  const romAnswersToo =
    board.memory.some(({ chipSelect }) => chipSelect === 2) && machine.pins.named('P82').level === 0;
  return romAnswersToo
    ? 'is enabled while P82 is still a low port, which selects its memory at every address'
    : undefined;
}

/** What keeps the board's memory at this address from answering, if it has one there. */
export function whyNothingAnswers({ machine }: Monitor, address: number, writing: boolean): string | undefined {
  const { bus, system } = machine;
  const wired = bus.wiring.owner(address)?.chipSelect;
  if (wired === undefined) return undefined;
  const block = bus.controller.blockAt(address);
  if (block.number !== wired) return `its memory is on CS${wired}, and the address falls in block ${nameOf(block)}`;
  const strobes = !writing ? ['RD'] : block.width === 2 ? ['WRLL', 'WRLU'] : ['WRLL'];
  const missing = [`CS${wired}`, ...strobes].find((line) => !system.ports.servesBus(pinOf(line)!));
  return missing && `${pinOf(missing)} is not set up as ${missing}`;
}
