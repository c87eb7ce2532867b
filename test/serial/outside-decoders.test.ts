// Independent tools read the VCD that `tlcs900 run` writes.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI } from '../support/cli-path';
import { scratchFolder } from '../support/command-line';
import { withStartUp } from '../support/firmware';
import { isMissing } from '../support/outside-tools';
import { set } from '../support/source';
import { I2C, read, restart, start, stop, write } from './i2c-firmware';
import { pause, sbiRequest, sent } from './rig';

const tool = (name: string, ...words: string[]) => execFileSync(name, words, { encoding: 'utf8', input: '' });

function vcdOf(steps: string[], board: object = {}) {
  const folder = scratchFolder();
  const [source, boardFile, vcd] = ['main.asm', 'board.json', 'pins.vcd'].map((name) => join(folder, name));
  writeFileSync(source, withStartUp([' ld xix,3000h', ...steps, pause(600)].join('\n')));
  writeFileSync(boardFile, JSON.stringify(board));
  tool(process.execPath, CLI, 'run', source, '--until', 'finished', '--for', '1s', '--json', '--vcd', vcd);
  return vcd;
}

/** One sample in 10 ns is plenty, and much quicker than the file's 1 ns. */
function decode(vcd: string, decoder: string, annotations: string) {
  const lines = tool('sigrok-cli', '-I', 'vcd:downsample=10', '-i', vcd, '-P', decoder, '-A', annotations);
  return lines
    .trim()
    .split(/\r?\n/)
    .map((line) => line.replace(/^\S+: /, ''));
}

const BYTES = ['48', '00', 'FF', 'A3', '55'];
const sendBytes = () => BYTES.flatMap((byte) => [set(`SC0BUF=${byte}`), sent()]);
const UART = set('PFFC=01 PFCR=01 BR0ADD=05 BR0CR=42 SC0MOD0=09');

describe.skipIf(isMissing('sigrok-cli'))('sigrok-cli', () => {
  test.each([
    ['none', '00'],
    ['odd', '20'],
    ['even', '60'],
  ])('decodes the UART at 115200 baud with parity %s', (parity, control) => {
    const vcd = vcdOf([UART, set(`SC0CR=${control}`), ...sendBytes()]);
    const decoder = `uart:rx=PF0:baudrate=115200:parity=${parity}:format=hex`;
    expect(decode(vcd, decoder, 'uart=rx-data:rx-parity-err:rx-warnings')).toEqual(BYTES);
  });

  test('decodes the synchronous mode', () => {
    const vcd = vcdOf([set('PFFC=05 PFCR=05 BR0CR=04'), ...sendBytes()]);
    expect(decode(vcd, 'spi:clk=PF2:mosi=PF0:cpol=1:cpha=1:bitorder=lsb-first', 'spi=mosi-data')).toEqual(BYTES);
  });

  test("decodes the SBI's clocked SIO", () => {
    const setUp = set('P9FC=03 P9CR=03 SBI0BR1=80 SBI0CR2=04');
    const vcd = vcdOf([setUp, ...BYTES.flatMap((byte) => [set(`SBI0DBR=${byte} SBI0CR1=81`), sbiRequest()])]);
    expect(decode(vcd, 'spi:clk=P90:mosi=P91:cpol=1:cpha=1:bitorder=lsb-first', 'spi=mosi-data')).toEqual(BYTES);
  });

  test('decodes I2C from the chip and from the scripted master', () => {
    const board = {
      i2c: [
        { device: '24c02', contents: [0, 0x12, 0x34] },
        { device: 'master', script: [{ at: '900us', address: 0x50, read: 1 }] },
      ],
    };
    const vcd = vcdOf([I2C, start(0xa0), write(1), restart(0xa1), read(2), stop(), pause(12000)], board);
    const rows = 'i2c=start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write';
    const events = decode(vcd, 'i2c:scl=P92:sda=P91', rows).filter((text) => text !== 'Read' && text !== 'Write');
    expect(events.join(', ')).toBe(
      'Start, Address write: 50, ACK, Data write: 01, ACK, ' +
        'Start repeat, Address read: 50, ACK, Data read: 12, ACK, Data read: 34, NACK, Stop, ' +
        'Start, Address read: 50, ACK, Data read: FF, NACK, Stop',
    );
  });
});

test.skipIf(isMissing('vcd2fst'))('vcd2fst keeps every change of the UART', () => {
  const fst = join(scratchFolder(), 'pins.fst');
  tool('vcd2fst', vcdOf([UART, set('SC0BUF=55'), sent()]), fst);
  const lines = tool('fst2vcd', fst).split(/\r?\n/);
  const identifier = lines.find((line) => / PF0 \$end/.test(line)).split(' ')[3];
  const levels = lines.filter((line) => line.slice(1) === identifier).map((line) => line[0]);
  expect(levels.join('')).toBe('10101010101');
});
