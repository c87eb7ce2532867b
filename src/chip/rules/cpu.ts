import { Basis, type RuleTable } from './rule-types';

export const CPU_RULES = {
  'undefined-instruction': {
    severity: 'error',
    title: 'Bytes that are no instruction',
    effect: 'The chip traps through the vector of SWI 2.',
    fix: 'Check where the last jump or return went, and any bytes entered with DB.',
    basis: "Toshiba's CPU manuals",
  },
  'reserved-opcode': {
    severity: 'warning',
    title: 'An opcode that Toshiba reserves',
    effect: 'The emulator traps through the vector of SWI 2. The chip probably does not, and its effect is unknown.',
    fix: 'Use a documented instruction.',
    basis: "Toshiba's CPU manuals",
  },
  'unassigned-register': {
    severity: 'warning',
    title: 'A register code or an LDC number that names no register',
    effect: 'Toshiba does not say what the chip does. The emulator reads 0 and drops writes.',
    fix: 'Name a register of this core, and assemble for the 92CM22: older cores have other numbers.',
    basis: "Toshiba's CPU manuals",
    onlyHints: 'A wrong LDC number, since those are unconfirmed for this core.',
  },
} satisfies RuleTable;

export const MEMORY_RULES = {
  'rom-write': {
    severity: 'warning',
    title: 'A write to ROM',
    effect: 'The value is lost.',
    fix: 'Put variables in RAM, which starts at 0x2000, or correct "memory" in the board file.',
    basis: Basis.follows,
    inText: true,
  },
  'unmapped-access': {
    severity: 'warning',
    title: 'A read or write that no memory answers',
    effect: 'A write is lost, and a read gives whatever floats on the bus.',
    fix: 'Check the address, the chip selects and strobes, and "memory" in the board file.',
    basis: Basis.follows,
  },
  'uninitialised-read': {
    severity: 'warning',
    title: 'A read of RAM that was never written',
    effect: 'After power-on the RAM of a real board holds arbitrary values, where the emulator has zeros.',
    fix: 'Give it a value first.',
    basis: Basis.follows,
    spares:
      'A value that is only copied (by a block instruction, PUSH, POP, EX, DMA, or a load that is stored again ' +
      'through a pointer); the copy then counts as written. A RAM test that puts each byte back. Setting or ' +
      'clearing bits of an unwritten byte.',
    onlyHints:
      'CHG; a word of which only some bytes were written; comparing a word with a signature, to tell a warm start.',
  },
  'runaway-execution': {
    severity: 'error',
    title: 'Running into data, or into memory that holds no code',
    effect: 'The chip executes whatever bytes are there.',
    fix: 'End the code with a jump, RET or, in a handler, RETI; check the target; and match every push with a pop.',
    basis: Basis.follows,
    spares: 'Code that was copied to RAM, and instructions entered with DB.',
    note:
      'In an image, data is told from code only with a listing, or with a map and its sources. After this finding, ' +
      'what the lost program goes on to break is not reported until the next reset.',
  },
  'stack-unset': {
    severity: 'error',
    title: 'A call, push or interrupt before XSP is loaded',
    effect: 'XSP points to no RAM after reset, so what is pushed is lost and a return goes astray.',
    fix: 'Begin with "ld xsp,0A000h".',
    basis: Basis.follows,
  },
  'stack-outside-ram': {
    severity: 'error',
    title: 'A push that lands outside RAM',
    effect: 'What is pushed is lost or overwrites registers, and a return goes astray.',
    fix: 'Load XSP with the end of a RAM area, and look for endless recursion or a push without its pop.',
    basis: Basis.follows,
  },
  'stack-overrun': {
    severity: 'warning',
    title: 'A stack that grows into variables',
    effect: 'Each overwrites the other.',
    fix: 'Give the stack more room, and look for endless recursion or a push without its pop.',
    basis: Basis.follows,
    spares: "A stack that stays within the area in which it began, such as a DS area for one task's stack.",
    note: 'Variables are what the source declares in RAM, and the addresses that instructions name.',
  },
} satisfies RuleTable;
