// Where execution goes after an instruction, as far as its bytes tell.
import type { Mnemonic } from '../../isa/forms';
import { ALWAYS, type Decoded, type Instruction } from '../../isa/instruction';

/** The instruction at an address, if one is known to be there. */
export type CodeAt = (address: number) => Decoded | undefined;

const JUMPS_AND_RETURNS: readonly Mnemonic[] = ['JP', 'JR', 'JRL', 'RET', 'RETD', 'RETI'];
/** They reach the next instruction, but other code may run first. */
const DETOURS: readonly Mnemonic[] = ['CALL', 'CALR', 'SWI', 'HALT'];

/** It can lead to the next instruction: it is no unconditional jump or return. */
export function fallsThrough({ form, operands: [first] }: Instruction): boolean {
  if (!JUMPS_AND_RETURNS.includes(form.mnemonic)) return true;
  return first?.kind === 'condition' && first.value !== ALWAYS;
}

/** A jump or a return, whether or not it has a condition. */
export function isBranch({ form }: Instruction): boolean {
  return form.mnemonic === 'DJNZ' || JUMPS_AND_RETURNS.includes(form.mnemonic);
}

/** Up to `count` instructions that are certain to execute straight after this one. */
export function following(first: Instruction, codeAt: CodeAt, count: number): Instruction[] {
  return sequelOf(first, codeAt, count, (last) => !isBranch(last));
}

/** Up to `count` instructions that execute straight after this one, if no condition of a branch holds. */
export function followingUnlessBranching(first: Instruction, codeAt: CodeAt, count: number): Instruction[] {
  return sequelOf(first, codeAt, count, fallsThrough);
}

function sequelOf(
  first: Instruction,
  codeAt: CodeAt,
  count: number,
  goesOn: (last: Instruction) => boolean,
): Instruction[] {
  const sequel: Instruction[] = [];
  for (let last = first; sequel.length < count && goesOn(last) && !DETOURS.includes(last.form.mnemonic);) {
    const next = codeAt(last.address + last.length);
    if (!next?.form) break;
    sequel.push((last = next));
  }
  return sequel;
}
