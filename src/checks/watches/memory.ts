import { INTERNAL_RAM } from '../../chip/memory-map';
import { formatAddress } from '../../common/numbers';
import type { Instruction } from '../../isa/instruction';
import type { Monitor, Watch } from '../monitor';
import { seeksSignature } from '../text/fates';
import { whyNothingAnswers } from './memory-controller';

/** Sees accesses that go to ROM, to nothing, or to RAM with no value. */
export const watchMemory: Watch = (monitor) => {
  const { bus } = monitor.machine;
  /** A push that goes astray is the stack's fault, which is told just before the bus's. */
  let pushedTo = -1;
  bus.pushed.listen((address) => (pushedTo = address));

  bus.fault.listen((fault, address, size) => {
    const isPush = pushedTo === address && fault.endsWith('write');
    pushedTo = -1;
    if (monitor.lost || isPush) return;
    if (fault === 'rom-write') {
      monitor.report({ rule: fault, text: `${formatAddress(address)} is written, but lies in ROM` });
    } else if (fault === 'uninitialised-read') {
      checkUnwritten(monitor, address, size);
    } else {
      const writing = fault === 'unmapped-write';
      const why = whyNothingAnswers(monitor, address, writing);
      const text = `${formatAddress(address)} is ${writing ? 'written' : 'read'}, but nothing answers`;
      monitor.report({ rule: 'unmapped-access', text: why ? `${text}, as ${why}` : text });
    }
  });
};

function checkUnwritten(monitor: Monitor, address: number, size: number): void {
  const instruction = monitor.code.executing;
  if (!instruction) return;
  // A task's first frame may have gaps, but no stack runs on past the end of on-chip RAM.
  const underflows = instruction.form.mnemonic === 'POP' && address === INTERNAL_RAM.end + 1;
  const fate = monitor.code.fateOfRead(instruction);
  if (underflows || (fate !== 'dropped' && fate !== 'copied')) reportUnwritten(monitor, instruction, address, size);
}

function reportUnwritten(monitor: Monitor, instruction: Instruction, address: number, size: number): void {
  const { code } = monitor;
  const { mnemonic } = instruction.form;
  let partly = false;
  for (let offset = 0; offset < size; offset++) partly ||= code.isFilled(address + offset);
  const what = /^(RET|POP)/.test(mnemonic)
    ? `${mnemonic} pops ${formatAddress(address)}`
    : `${code.describe(address)} is read`;
  const text = `${what}, but ${partly ? 'some of its bytes have' : 'it has'} never been written`;
  const advice = partly || mnemonic === 'CHG' || (size > 1 && seeksSignature(instruction, code.decodeAt));
  monitor.report({ rule: 'uninitialised-read', text, advice });
}
