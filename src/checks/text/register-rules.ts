// The rules that one access to an SFR keeps or breaks, whatever came before. They are derived from the register table,
// and serve both the text of a program and its run.
import { codeOf, formatBits, maskOf } from '../../chip/fields';
import { INTERRUPT_SOURCES, NON_MASKABLE_LEVEL } from '../../chip/interrupts';
import type { FieldInfo, RegisterInfo } from '../../chip/register-types';
import { registerAt } from '../../chip/registers';
import { WATCHDOG_CODES } from '../../chip/registers/clock';
import { binaryDigits, formatAddress, hex } from '../../common/numbers';
import type { Instruction } from '../../isa/instruction';
import type { Breach } from '../finding';
import { isBlockInstruction, isReadModifyWrite, testedBit } from './accesses';

/** The bytes of a whole access. */
export interface Extent {
  readonly address: number;
  readonly size: number;
}

/** Judges one byte of an access. There is no instruction for DMA, and no value where the text does not give it. */
export type WriteRule = (
  instruction: Instruction | undefined,
  value: number | undefined,
  extent: Extent,
) => Breach | undefined;
export type ReadRule = (instruction: Instruction | undefined, extent: Extent) => Breach | undefined;

const isWritable = ({ fields }: RegisterInfo): boolean => fields.some(({ access }) => access !== 'R');
const isReadable = ({ fields }: RegisterInfo): boolean => fields.some(({ access }) => access !== 'W');

/** `TA01MOD.PWM0`, or `SYSCR0 bit 7`. */
function fieldName(register: RegisterInfo, field: FieldInfo): string {
  if (field.name) return `${register.name}.${field.name}`;
  return `${register.name} ${field.width > 1 ? 'bits' : 'bit'} ${formatBits(field)}`;
}

/** Of the table's doubts about a field, only those about where it lies and what it means bear on what may be written. */
function doubtOf(register: RegisterInfo, field: FieldInfo): string | undefined {
  const doubts = field.unconfirmed
    ?.split(', ')
    .filter((each) => /^(meaning|value|bit position|codes|layout)$/.test(each));
  return doubts?.length ? `the ${doubts.join(' and ')} of ${fieldName(register, field)}` : undefined;
}

/** Whether any byte of the access reaches such a register, for which it may then be meant. */
function reaches({ address, size }: Extent, fits: (register: RegisterInfo) => boolean): boolean {
  for (let at = address; at < address + size; at++) {
    const register = registerAt(at);
    if (register && fits(register)) return true;
  }
  return false;
}

/** A fixed value or a reserved code that this byte gets wrong in the field. */
export function fieldBreach(register: RegisterInfo, field: FieldInfo, byte: number): Breach | undefined {
  const code = codeOf(field, byte);
  const { fixed = code, reserved, width } = field;
  if (code === fixed && !reserved?.includes(code)) return undefined;
  const subject = fieldName(register, field);
  const written = `${subject} is written as ${binaryDigits(code, width)}`;
  const doubt = doubtOf(register, field);
  return code === fixed
    ? { rule: 'reserved-code', subject, text: `${written}, which is reserved`, doubt }
    : { rule: 'fixed-bits', subject, text: `${written}, but must be ${binaryDigits(fixed, width)}`, doubt };
}

function fieldRules(register: RegisterInfo): WriteRule[] {
  // An SBI field's meaning depends on the mode; and a code that a reset leaves there is wrong only once it is used.
  const judged = register.fields.filter(
    ({ mode, fixed, reserved, reset = 0 }) => !mode && (fixed !== undefined || (reserved && !reserved.includes(reset))),
  );
  return judged.map((field) => (_, value) => (value === undefined ? undefined : fieldBreach(register, field, value)));
}

function levelRules({ name, fields }: RegisterInfo): WriteRule[] {
  return INTERRUPT_SOURCES.flatMap((source): WriteRule[] => {
    const field = source.register === name && fields.find((each) => each.name === source.levelField);
    if (!field) return [];
    const breach: Breach = { rule: 'level-seven', subject: source.name, text: `${source.name} is given level 7` };
    return [(_, value = 0) => (codeOf(field, value) === NON_MASKABLE_LEVEL ? breach : undefined)];
  });
}

const OWN_RULES: Readonly<Partial<Record<string, WriteRule>>> = {
  WDCR: (_, value = WATCHDOG_CODES.clear) =>
    value === WATCHDOG_CODES.clear || value === WATCHDOG_CODES.disable
      ? undefined
      : { rule: 'watchdog-code', text: `WDCR is written as ${hex(value)}` },
  DMAR: (_, value = 0) =>
    value & (value - 1) ? { rule: 'dma-soft-start', text: `${hex(value)} sets several bits of DMAR` } : undefined,
};

function readModifyWriteRule({ name, unconfirmed }: RegisterInfo): WriteRule {
  const doubt = unconfirmed?.includes('read-modify-write') ? `that ${name} forbids it` : undefined;
  return (instruction) => {
    if (!instruction || !isReadModifyWrite(instruction)) return undefined;
    const text = `${instruction.form.mnemonic} reads ${name} and writes it back, which that register forbids`;
    return { rule: 'read-modify-write', text, doubt };
  };
}

function readOnlyRule({ name }: RegisterInfo): WriteRule {
  const breach: Breach = { rule: 'read-only-write', text: `${name} is written, but is read-only` };
  return (_instruction, _value, extent) => (reaches(extent, isWritable) ? undefined : breach);
}

/** The first rule that an access breaks explains the rest, so only that one is to be reported. */
export function writeRulesOf(register: RegisterInfo): WriteRule[] {
  const own = OWN_RULES[register.name];
  return [
    ...(register.forbidsReadModifyWrite ? [readModifyWriteRule(register)] : []),
    ...(isWritable(register) ? [] : [readOnlyRule(register)]),
    ...(own ? [own] : []),
    ...fieldRules(register),
    ...levelRules(register),
  ];
}

/** None if every bit of the register can be read. */
export function readRuleOf(register: RegisterInfo): ReadRule | undefined {
  const { name, readName = name, fields } = register;
  if (!isReadable(register)) {
    const breach: Breach = { rule: 'undefined-read', text: `${name} is read, but is write-only` };
    return (instruction, extent) => {
      // A read-modify-write has a rule of its own, and a block copy may be a dump.
      const isSpared = instruction && (isReadModifyWrite(instruction) || isBlockInstruction(instruction));
      return isSpared || reaches(extent, isReadable) ? undefined : breach;
    };
  }
  // Unnamed read-only bits are the gaps in a register, unless they are the whole of it.
  const defined = fields.filter(
    ({ name, access, width }) => access === 'RW' || (access === 'R' && (name || width === 8)),
  );
  const readable = maskOf(...defined);
  if (readable === 0xff) return undefined;
  const doubt = fields.some(({ unconfirmed }) => /access|layout/.test(unconfirmed ?? ''))
    ? `the bits of ${name}`
    : undefined;
  return (instruction) => {
    const bit = instruction && testedBit(instruction);
    if (bit === undefined || readable & (1 << bit)) return undefined;
    return { rule: 'undefined-read', text: `bit ${bit} of ${readName} is tested, but cannot be read`, doubt };
  };
}

/** For an address among the SFRs that has no register. */
export function unassignedBreach(
  instruction: Instruction | undefined,
  extent: Extent,
  verb: 'read' | 'written',
): Breach | undefined {
  if (verb === 'read' && instruction && isBlockInstruction(instruction)) return undefined;
  if (reaches(extent, () => true)) return undefined;
  return { rule: 'unassigned-sfr', text: `${formatAddress(extent.address)} is ${verb}, but no register is there` };
}
