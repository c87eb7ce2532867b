import { hex } from '../../common/numbers';
import { maskOf } from '../fields';
import { INTERRUPT_SOURCES, type InterruptSource } from '../interrupts';
import type { FieldInfo, RegisterInfo } from '../register-types';
import { BLOCKS, namesOf, REGISTERS } from '../registers';
import { namedFields, ownerName, withDoubt } from './symbols';

/** A tag with its text or its children. The schema fixes the order of the children. */
type Element = readonly [tag: string, content: string | number | readonly Element[]];

const ACCESS = { R: 'read-only', W: 'write-only', RW: 'read-write' };

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function print([tag, content]: Element, indent: string): string[] {
  if (typeof content !== 'object') return [`${indent}<${tag}>${escape(String(content))}</${tag}>`];
  return [`${indent}<${tag}>`, ...content.flatMap((child) => print(child, `${indent}  `)), `${indent}</${tag}>`];
}

/** The schema allows no empty list. */
function list(tag: string, children: readonly Element[]): Element[] {
  return children.length > 0 ? [[tag, children]] : [];
}

function identifier(text: string): string {
  const words = text.toUpperCase().match(/[A-Z0-9]+/g) ?? [];
  return words.join('_').replace(/^(?=\d)/, '_');
}

function enumeratedValues({ values = {}, reserved = [] }: FieldInfo): Element[] {
  const codes = Object.entries(values).filter(([code]) => !reserved.includes(Number(code)));
  const names = codes.map(([, meaning]) => identifier(meaning));
  return codes.map(([code, meaning], index) => {
    const name = names[index];
    const isShared = names.indexOf(name) !== names.lastIndexOf(name);
    return [
      'enumeratedValue',
      [
        ['name', isShared ? `${name}_${code}` : name],
        ['description', meaning],
        ['value', code],
      ],
    ];
  });
}

function fieldElement(field: FieldInfo & { name: string }): Element {
  return [
    'field',
    [
      ['name', field.name],
      ['description', withDoubt(field.description, field.unconfirmed)],
      ['bitOffset', field.bit],
      ['bitWidth', field.width],
      ['access', ACCESS[field.access]],
      ...list('enumeratedValues', enumeratedValues(field)),
    ],
  ];
}

/** SVD has no modes, and no second name for reads: each such view is an alternate register at the same address. */
function viewsOf(register: RegisterInfo): RegisterInfo[] {
  return namesOf(register).flatMap((name) => {
    const fields = register.fields.filter((field) => ownerName(register, field) === name);
    const without = (mode: FieldInfo['mode']): FieldInfo[] => fields.filter((field) => field.mode !== mode);
    const usual = { ...register, name, fields: without('SIO') };
    if (usual.fields.length === fields.length) return [usual];
    return [usual, { ...register, name: `${name}_SIO`, title: `${register.title}, SIO mode`, fields: without('I2C') }];
  });
}

function registerElement(view: RegisterInfo, firstName: string, baseAddress: number): Element {
  const { name, fields } = view;
  const access = fields.every((field) => field.access === fields[0].access) ? fields[0].access : 'RW';
  const rule = view.forbidsReadModifyWrite ? '; no read-modify-write' : '';
  let resetValue = 0;
  let resetMask = 0;
  for (const field of fields) {
    if (field.reset === undefined) continue;
    resetValue |= field.reset << field.bit;
    resetMask |= maskOf(field);
  }
  return [
    'register',
    [
      ['name', name],
      ['description', withDoubt(view.title + rule, view.unconfirmed)],
      ...(name === firstName ? [] : [['alternateRegister', firstName] as const]),
      ['addressOffset', hex(view.address - baseAddress)],
      ['access', ACCESS[access]],
      ['resetValue', hex(resetValue)],
      ['resetMask', hex(resetMask)],
      ...(view.readHasEffect ? [['readAction', 'modify'] as const] : []),
      ...list('fields', namedFields(view).map(fieldElement)),
    ],
  ];
}

function interruptElement({ name, description, unconfirmed, vector }: InterruptSource): Element {
  return [
    'interrupt',
    [
      ['name', name],
      ['description', withDoubt(description, unconfirmed)],
      ['value', vector / 4],
    ],
  ];
}

function peripheralElement(block: string): Element {
  const registers = REGISTERS.filter((register) => register.block === block);
  const base = registers[0].address;
  const elements = registers.flatMap((each) => viewsOf(each).map((view) => registerElement(view, each.name, base)));
  const addressBlock: Element[] = [
    ['offset', 0],
    ['size', hex(registers[registers.length - 1].address - base + 1)],
    ['usage', 'registers'],
  ];
  return [
    'peripheral',
    [
      ['name', identifier(block)],
      ['description', block],
      ['baseAddress', hex(base, 4)],
      ['addressBlock', addressBlock],
      ...INTERRUPT_SOURCES.filter((source) => source.block === block).map(interruptElement),
      ['registers', elements],
    ],
  ];
}

/** The chip as a CMSIS-SVD 1.3 file. An interrupt's number is its vector / 4. */
export function svd(): string {
  const device: Element[] = [
    ['vendor', 'Toshiba'],
    ['name', 'TMP92CM22'],
    ['series', 'TLCS-900/H1'],
    ['version', '1.0'],
    ['description', 'TMP92CM22 microcontroller. This description is not from Toshiba; it marks what is unconfirmed.'],
    ['addressUnitBits', 8],
    ['width', 32],
    ['size', 8],
    ['peripherals', BLOCKS.map(peripheralElement)],
  ];
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    '<device schemaVersion="1.3" xmlns:xs="http://www.w3.org/2001/XMLSchema-instance" xs:noNamespaceSchemaLocation="CMSIS-SVD.xsd">',
    ...device.flatMap((element) => print(element, '  ')),
    '</device>',
    '',
  ].join('\n');
}
