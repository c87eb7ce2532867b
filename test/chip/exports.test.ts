import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { cHeader } from '../../src/chip/exports/c-header';
import { includeFile } from '../../src/chip/exports/include-file';
import { svd } from '../../src/chip/exports/svd';
import { symbolGroups } from '../../src/chip/exports/symbols';
import { boot } from '../support/firmware';
import { isMissing } from '../support/outside-tools';

const KNOWN = {
  TA01RUN_I2TA01: 3,
  TA01MOD_PWM0_MASK: 0x30,
  SC1CR_PE: 5,
  PFCR_PF7C_MASK: 0x80,
  SBI0SR_PIN: 4,
  ADREG0L_ADR0_MASK: 0xc0,
  RESET_VECTOR: 0xffff00,
  INTAD_VECTOR: 0xffffcc,
  INTAD_CODE: 0x33,
};

function run(tool: string, options: string[], input: string) {
  return spawnSync(tool, options, { input, encoding: 'utf8' });
}

describe('the include file', () => {
  it('defines registers, fields and vectors, and may be included twice', () => {
    const { symbol } = boot(' include "tmp92cm22.inc"');
    const expected = { ...KNOWN, TA01RUN: 0x1100, PC: 0x30, SBI0CR2: 0x1243, SBI0SR: 0x1243 };
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, symbol(name)]))).toEqual(expected);
  });

  it('defines no name twice, in any letter case', () => {
    const names = symbolGroups().flatMap((group) => group.map(({ name }) => name.toUpperCase()));
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  });

  it('is plain ASCII in short lines, and marks an unconfirmed vector', () => {
    expect(
      includeFile()
        .split('\n')
        .filter((line) => !/^[ -~]{0,255}$/.test(line)),
    ).toEqual([]);
    expect(includeFile()).toMatch(/^INTTA0_VECTOR .*unconfirmed/m);
  });
});

describe.skipIf(isMissing('gcc'))('the C header', () => {
  const compile = (code: string) =>
    run('gcc', ['-std=c89', '-pedantic', '-Wall', '-Wextra', '-Werror', '-fsyntax-only', '-xc', '-'], cHeader() + code);

  it('is C89 with the same values', () => {
    const values = Object.entries({ ...KNOWN, TA01RUN_ADDRESS: 0x1100 });
    const checks = values.map(([name, value]) => `typedef char check_${name}[${name} == ${value} ? 1 : -1];\n`);
    const use = 'int start(void) { TA01RUN |= TA01RUN_TA0RUN_MASK; return PC + SBI0SR; }\n';
    expect(compile(checks.join('') + use)).toMatchObject({ status: 0, stderr: '' });
  });

  it('refuses a write to a read-only register', () => {
    expect(compile('void store(void) { ADREG0H = 1; }\n').stderr).toMatch(/error: .*(read-only|const)/);
  });
});

describe.skipIf(isMissing('xmllint'))('the SVD file', () => {
  const query = (path: string) => run('xmllint', ['--xpath', `string(${path})`, '-'], svd()).stdout.trim();

  it('gives addresses, reset values, codes and interrupts', () => {
    const watchdog = '//peripheral[name="WATCHDOG"]';
    expect(query(`${watchdog}/baseAddress`)).toBe('0x1300');
    expect(query(`${watchdog}//register[name="WDCR"]/addressOffset`)).toBe('0x01');
    expect(query('//register[name="SYSCR2"]/resetValue')).toBe('0x2C');
    expect(query('//field[name="HALTM"]//enumeratedValue[name="IDLE1"]/value')).toBe('2');
    expect(query('//peripheral[name="ADC"]/interrupt[name="INTAD"]/value')).toBe('51');
    expect(query('//register[name="SBI0SR"]/alternateRegister')).toBe('SBI0CR2');
  });

  it('warns debuggers off just the registers that a read changes', () => {
    const changed = boot('').machine.sfr.all.filter(({ behaviour }) => behaviour.afterRead);
    const isChanged = changed.map(({ info }) => `name="${info.name}"`).join(' or ');
    // SCnBUF and SCnCR of both channels, SBI0DBR, and the 16 bytes of the ADC's results.
    expect(query(`count(//register[readAction][${isChanged}])`)).toBe('21');
    expect(query('count(//register[readAction])')).toBe(`${changed.length}`);
  });

  it('repeats no name among siblings', () => {
    expect(query('count(//*[name][name = preceding-sibling::*/name])')).toBe('0');
  });
});
