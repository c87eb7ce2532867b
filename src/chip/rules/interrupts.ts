import { Basis, type RuleTable } from './rule-types';

const DEFAULT_VECTOR = 'If the CPU is just accepting the request, it jumps through the default vector at 0xFFFF04.';

export const INTERRUPT_RULES = {
  'no-handler': {
    severity: 'error',
    title: 'An interrupt or SWI that is taken with no handler',
    effect: 'The chip jumps there all the same, and runs wild.',
    fix: 'Put the address of a handler in the slot, or keep the source disabled.',
    basis: 'datasheet p.31',
    note:
      "It is an error even if the slot's address is unconfirmed, since the emulated program is lost either way. " +
      'What it goes on to break is not reported until the next reset.',
  },
  'missing-vector': {
    severity: 'hint',
    title: 'An enabled source with an empty vector',
    effect: 'Its first request will send the CPU astray.',
    fix: 'Put the address of a handler in the slot, or leave the level at 0.',
    basis: Basis.advice,
    spares: 'A source that the interrupt mask keeps out.',
  },
  'clear-while-enabled': {
    severity: 'warning',
    title: 'A write to INTCLR with interrupts enabled',
    effect: DEFAULT_VECTOR,
    fix: 'Put DI before the write.',
    basis: 'datasheet p.45, 48',
    onlyHints: 'A source that has level 0 or that the mask keeps out, since the CPU cannot then accept it.',
  },
  'ei-after-clear': {
    severity: 'warning',
    title: 'EI within three instructions of a write to INTCLR',
    effect: 'The request may not have gone yet, and the CPU then jumps through the default vector at 0xFFFF04.',
    fix: 'Put three instructions, such as NOPs, between them.',
    basis: 'datasheet p.48',
    spares: 'An EI that is reached through a jump or a return.',
    inText: true,
  },
  'pop-sr-while-enabled': {
    severity: 'warning',
    title: 'POP SR with interrupts enabled',
    effect: 'Toshiba does not say which mask applies to a request that arrives as it changes.',
    fix: 'Put DI before it.',
    basis: 'datasheet p.48',
  },
  'disable-with-request': {
    severity: 'hint',
    title: "Lowering a source's level to 0 while it may have a request",
    effect: DEFAULT_VECTOR,
    fix: 'Under DI, clear the request with INTCLR first.',
    basis: 'datasheet p.48',
  },
  'level-seven': {
    severity: 'hint',
    title: 'Interrupt level 7',
    effect: 'Level 7 disables a source, as 0 does.',
    fix: 'Use 6 for the highest priority.',
    basis: 'datasheet p.38',
    inText: true,
  },
  'level-to-edge': {
    severity: 'warning',
    title: 'Changing a pin from level to edge mode while its interrupt can be taken',
    effect: 'The change can leave a false request.',
    fix: 'Change it under DI, then clear the request with INTCLR.',
    basis: Basis.sibling,
    spares: 'A change under DI that leaves no request, or one that is never taken.',
    onlyHints: 'A change under DI whose false request is taken later.',
  },
  'level-too-short': {
    severity: 'hint',
    title: 'A level-mode pin that goes inactive before its interrupt is taken',
    effect: `The request is lost. ${DEFAULT_VECTOR}`,
    fix: 'Hold the pin until the handler runs, or use edge mode, which keeps a request.',
    basis: 'datasheet p.48',
    spares: 'A level that ends a HALT while the mask keeps its handler out.',
  },
  'receive-not-read': {
    severity: 'warning',
    title: 'A receive handler that does not read the buffer',
    effect: 'In level mode only that read ends the request, so the handler is entered again and again.',
    fix: 'Read SCnBUF in the handler.',
    basis: 'datasheet p.163',
  },
  'request-code': {
    severity: 'hint',
    title: 'A code in INTCLR or DMAnV that names no source',
    effect: 'It has no effect.',
    fix: 'Write the offset of the vector divided by 4, as INTTA0_CODE and its kin in tmp92cm22.inc do.',
    basis: Basis.unconfirmed,
  },
} satisfies RuleTable;

export const DMA_RULES = {
  'dma-soft-start': {
    severity: 'warning',
    title: 'Starting several channels at once, or one that has not finished',
    effect: 'The chip takes one request at a time, so a transfer may be lost.',
    fix: 'Set one bit of DMAR, and wait until it reads 0.',
    basis: 'datasheet p.36',
    inText: true,
  },
  'dma-mode': {
    severity: 'warning',
    title: 'An undefined mode in DMAMn',
    effect: 'Toshiba does not say what the chip transfers then.',
    fix: 'Keep bits 7:5 at 0, and use a size of 00, 01 or 10 in bits 1:0. The counter mode is 1Ch.',
    basis: 'datasheet p.37',
  },
  'dma-trigger': {
    severity: 'hint',
    title: 'A trigger that is in level mode, or is also an interrupt above others',
    effect: 'A request may be served twice, or by the handler in place of a transfer.',
    fix: 'Put the source in edge mode, and give it level 0 or the lowest level in use.',
    basis: Basis.advice,
  },
  'dma-count': {
    severity: 'hint',
    title: 'A transfer that starts with a count of 0',
    effect: 'The channel makes 65,536 transfers.',
    fix: 'Load DMASn, DMADn, DMACn and DMAMn before each write of DMAnV or DMAR.',
    basis: Basis.advice,
    spares: 'The counter mode.',
  },
  'dma-blocked': {
    severity: 'hint',
    title: 'Waiting for DMA under DI or in a HALT',
    effect: 'The CPU makes the transfers, and makes none while it is halted or its mask is 7.',
    fix: 'Wait in a loop, after EI 6 or lower.',
    basis: 'datasheet p.34',
  },
} satisfies RuleTable;
