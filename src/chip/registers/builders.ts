import { binaryDigits } from '../../common/numbers';
import type { FieldInfo, RegisterInfo } from '../register-types';

/** In a list of code meanings, a code that firmware must not write. */
export const RESERVED = 'reserved';

export const OFF_ON = ['off', 'on'];

/** One bit, or the highest and lowest of several. */
export type Bits = number | readonly [high: number, low: number];

type Access = FieldInfo['access'];

function span(bits: Bits): Pick<FieldInfo, 'bit' | 'width'> {
  return typeof bits === 'number' ? { bit: bits, width: 1 } : { bit: bits[1], width: bits[0] - bits[1] + 1 };
}

/** `codes` gives the meaning of each value, from 0 up. */
type FieldBuilder = (
  bits: Bits,
  name: string | undefined,
  reset: number | undefined,
  description: string,
  codes?: readonly string[],
) => FieldInfo;

function builder(access: Access): FieldBuilder {
  return (bits, name, reset, description, codes) => {
    const reserved = codes?.flatMap((meaning, code) => (meaning === RESERVED ? [code] : []));
    return {
      name,
      ...span(bits),
      access,
      reset,
      description,
      values: codes && { ...codes },
      reserved: reserved?.length ? reserved : undefined,
    };
  };
}

export const readWrite = builder('RW');
export const readOnly = builder('R');
export const writeOnly = builder('W');

/** Unnamed bits that reset to `value`, and must always be written with it. */
export function fixed(bits: Bits, access: Access, value = 0): FieldInfo {
  const place = span(bits);
  const description = `Always write ${binaryDigits(value, place.width)}`;
  return { ...place, access, reset: value, fixed: value, description };
}

export function unimplemented(bits: Bits): FieldInfo {
  return readOnly(bits, undefined, undefined, 'Not implemented; the value read is undefined');
}

export function runsInIdle2(bit: number, name: string): FieldInfo {
  return { ...readWrite(bit, name, 0, 'In IDLE2', ['stop', 'run']), gatesIdle2: true };
}

/** Marks a field as an order, which `idleCode` does not give. */
export function order(idleCode: number, field: FieldInfo): FieldInfo {
  return { ...field, idleCode };
}

/** Turns a field into a row of independent bits, each named by `nameOf` from its position. */
export function bitRow(field: FieldInfo, nameOf: (bit: number) => string): FieldInfo {
  const bitNames = Array.from({ length: field.width }, (_, index) => nameOf(field.bit + index));
  if (field.width === 1) return { ...field, name: bitNames[0] };
  return { ...field, name: `${bitNames[field.width - 1]}-${bitNames[0]}`, bitNames };
}

/** Notes what no Toshiba page confirms about a field or register. With nothing to note, returns it as it is. */
export function unconfirmed<Info extends FieldInfo | RegisterInfo>(what: string | undefined, info: Info): Info {
  if (what === undefined) return info;
  return { ...info, unconfirmed: info.unconfirmed ? `${info.unconfirmed}, ${what}` : what };
}

export function withReadEffect(register: RegisterInfo): RegisterInfo {
  return { ...register, readHasEffect: true };
}

type RegisterBuilder = (address: number, name: string, title: string, fields: readonly FieldInfo[]) => RegisterInfo;

/** Builders for one block's registers. `noModify` makes those that forbid read-modify-write instructions. */
export function block(blockName: string): { register: RegisterBuilder; noModify: RegisterBuilder } {
  const build =
    (forbidsReadModifyWrite: boolean): RegisterBuilder =>
    (address, name, title, fields) => ({ name, address, block: blockName, title, fields, forbidsReadModifyWrite });
  return { register: build(false), noModify: build(true) };
}
