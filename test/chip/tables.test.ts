import { describe, expect, it } from 'vitest';
import { maskOf } from '../../src/chip/fields';
import { INTERRUPT_SOURCES, vectorAt, VECTORS } from '../../src/chip/interrupts';
import { PIN_FUNCTIONS, PIN_NAMES, PORT_PIN_NAMES, PORTS } from '../../src/chip/pins';
import type { FieldInfo } from '../../src/chip/register-types';
import { BLOCKS, registerNamed, REGISTERS } from '../../src/chip/registers';

function canMeet(first: FieldInfo, second: FieldInfo) {
  const sameDirection = first.access.includes(second.access) || second.access.includes(first.access);
  return sameDirection && (!first.mode || !second.mode || first.mode === second.mode);
}

describe('the register table', () => {
  it('has rising addresses and unique names', () => {
    expect(REGISTERS.filter((each, index) => index > 0 && each.address <= REGISTERS[index - 1].address)).toEqual([]);
    expect(new Set(REGISTERS.map(({ name }) => name)).size).toBe(REGISTERS.length);
  });

  it('has no fields that overlap in one direction and mode', () => {
    const overlapping = REGISTERS.filter(({ fields }) =>
      fields.some((first) =>
        fields.some((other) => other !== first && canMeet(first, other) && maskOf(first) & maskOf(other)),
      ),
    );
    expect(overlapping).toEqual([]);
  });

  it('has fields that fit a byte, and values that fit their fields', () => {
    const misfits = REGISTERS.flatMap(({ fields }) => fields).filter((field) => {
      const codes = [field.reset ?? 0, field.fixed ?? 0, ...Object.keys(field.values ?? {}).map(Number)];
      return maskOf(field) > 0xff || codes.some((code) => code >> field.width !== 0);
    });
    expect(misfits).toEqual([]);
  });

  it.each([
    ['SYSCR0', 0x10e0, 0x80],
    ['SYSCR1', 0x10e1, 0x04],
    ['SYSCR2', 0x10e2, 0x2c],
    ['EMCCR0', 0x10e3, 0x03],
    ['WDMOD', 0x1300, 0x80],
    ['SIMC', 0x00f5, 0x03],
    ['P7', 0x001c, 0x3f],
    ['PC', 0x0030, 0x6b],
    ['B3CSL', 0x014c, 0x22],
    ['PMEMCR', 0x0166, 0x02],
  ])('puts %s at %i with the reset value %i', (name, address, reset) => {
    const register = registerNamed(name)!;
    const value = register.fields.reduce((sum, field) => sum | ((field.reset ?? 0) << field.bit), 0);
    expect([register.address, value]).toEqual([address, reset]);
  });
});

describe('the pin and vector tables', () => {
  it('have the 75 port pins that the data registers have bits for', () => {
    expect(PORT_PIN_NAMES).toHaveLength(75);
    for (const { name, inputs, outputs } of PORTS) {
      expect(registerNamed(name)!.fields.reduce((sum, field) => sum | maskOf(field), 0)).toBe(inputs | outputs);
    }
    expect(PIN_FUNCTIONS.filter(({ pin }) => !PIN_NAMES.includes(pin))).toEqual([]);
  });

  it('have 33 channels, each with its own slot, a block and a flag', () => {
    expect(INTERRUPT_SOURCES).toHaveLength(33);
    expect(new Set(VECTORS.map(({ vector }) => vector)).size).toBe(VECTORS.length);
    expect(INTERRUPT_SOURCES.filter(({ block }) => !BLOCKS.includes(block))).toEqual([]);
    expect(INTERRUPT_SOURCES.filter(({ register }) => !register).map(({ name }) => name)).toEqual(['NMI']);
  });

  it('mark just the vectors from 50H to BCH as unconfirmed', () => {
    for (const { vector, unconfirmed } of VECTORS)
      expect(unconfirmed !== undefined).toBe(vector >= 0x50 && vector <= 0xbc);
  });

  it("follow a board's corrections", () => {
    expect([vectorAt(0xa8)?.name, vectorAt(0xa8, { INT4: 0x90 }), vectorAt(0x90, { INT4: 0x90 })?.name]).toEqual([
      'INT4',
      undefined,
      'INT4',
    ]);
  });
});
