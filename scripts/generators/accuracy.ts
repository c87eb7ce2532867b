// Fills the marked part of docs/accuracy.md with what the chip's tables say is unconfirmed.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { formatBits } from '../../src/chip/fields';
import { INTERRUPT_SOURCES, vectorAddress } from '../../src/chip/interrupts';
import type { FieldInfo, RegisterInfo } from '../../src/chip/register-types';
import { BLOCKS, REGISTERS } from '../../src/chip/registers';
import { formatAddress, hex } from '../../src/common/numbers';
import { table } from '../lib/markdown';

const PAGE = 'docs/accuracy.md';
const MARKED_PART = /(<!-- From the tables in src\/chip.*?-->)[^]*(<!-- End of the generated part\. -->)/;

function vectorTable(): string {
  const rows = INTERRUPT_SOURCES.filter((source) => source.unconfirmed).map((source) => [
    source.name,
    formatAddress(vectorAddress(source.vector)),
    hex(source.vector / 4),
    source.unconfirmed!,
  ]);
  return table(['Source', 'Slot', 'Code', 'Unconfirmed'], rows);
}

function placeOf(register: RegisterInfo, field: FieldInfo): string {
  return field.name ? `${register.name}.${field.name}` : `${register.name}[${formatBits(field)}]`;
}

/** One row for each kind of doubt in a block. */
function doubtRows(block: string): string[][] {
  const places = new Map<string, Set<string>>();
  const note = (doubt: string | undefined, place: string): void => {
    if (doubt) places.set(doubt, (places.get(doubt) ?? new Set<string>()).add(place));
  };
  for (const register of REGISTERS.filter((each) => each.block === block)) {
    note(register.unconfirmed, register.name);
    for (const field of register.fields) note(field.unconfirmed, placeOf(register, field));
  }
  return [...places].map(([doubt, names]) => [block, doubt, [...names].map((name) => `\`${name}\``).join(', ')]);
}

function counts(): string {
  const sure = REGISTERS.filter((each) => !each.unconfirmed && each.fields.every((field) => !field.unconfirmed));
  const sureVectors = INTERRUPT_SOURCES.filter((source) => !source.unconfirmed);
  return [
    `Of the ${REGISTERS.length} registers, ${sure.length} are confirmed in every detail.`,
    `Of the ${INTERRUPT_SOURCES.length} interrupt sources, ${sureVectors.length} have a confirmed vector.`,
    'These are the rest.',
  ].join(' ');
}

export function generate(): Record<string, string> {
  const part = [
    counts(),
    '### Vectors',
    'The code is what `INTCLR` and `DMAnV` take to name the source.',
    vectorTable(),
    '### Registers',
    'The middle column says what is in doubt. `REGISTER[7:4]` means bits 7 to 4, which have no name.',
    table(['Block', 'Unconfirmed', 'Where'], BLOCKS.flatMap(doubtRows)),
  ].join('\n\n');
  const page = readFileSync(path.join(__dirname, '../..', PAGE), 'utf8');
  if (!MARKED_PART.test(page)) throw new Error(`${PAGE} has lost the comments that mark its generated part`);
  return { [PAGE]: page.replace(MARKED_PART, (_whole, start, end) => `${start}\n\n${part}\n\n${end}`) };
}
