import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { AS_SAMPLE } from '../support/as-sample';
import { CLI } from '../support/cli-path';
import { runCli, scratchFolder, startCli } from '../support/command-line';
import { withStartUp, type BootOptions } from '../support/firmware';
import { OPEN_SERIAL, PUT } from '../support/source';

/** Is late to enable its receiver, prompts, and then sleeps between the characters that it echoes. */
const ECHO = `
 ld bc,0
late: djnz bc,late
${OPEN_SERIAL}
 ld a,'>'
 call put
 ld (INTES0),03h
 ei 0
idle: halt
 jr idle
received: ld a,(SC0BUF)
 call put
 reti
${PUT}`;
const CHATTER = `${OPEN_SERIAL}\nagain: ld a,'y'\n call put\n jr again\n${PUT}`;
/** TMRA0 and TMRA1 run through HALT, and TMRA1 toggles PC1. */
const TIMER = `
 ld (TA01MOD),05h
 ld (TA1REG),100
 ld (TA1FFCR),0Bh
 ld (PCFC),02h
 ld (PCCR),02h
 ld (TA01RUN),0Fh`;

function firmware(source: string, options: BootOptions = {}, board?: object): string {
  return scratchFolder({
    'a.asm': withStartUp(source, options),
    ...(board && { 'board.json': JSON.stringify(board) }),
  });
}

const echoFirmware = (): string => firmware(ECHO, { vectors: { INTRX0_VECTOR: 'received' } });

async function report(folder: string, words: string, input?: string | Uint8Array) {
  return JSON.parse((await runCli(folder, `run ${words} --json`, input)).stdout);
}

describe('run', () => {
  it.each(['main.asm', 'main.p', 'main.bin --base 0xFF0000 --symbols main.lst'])(
    'gives the results of the AS sample from %s',
    async (program) => {
      expect(await report(AS_SAMPLE, `${program} --until done --dump 0x2000:8 --dump text:5`)).toEqual({
        reason: 'until',
        seconds: expect.any(Number),
        states: expect.any(Number),
        instructions: expect.any(Number),
        registers: expect.objectContaining({ XSP: 0xa000, PC: 0xff0059, XDE: 0x2018 + 19 }),
        dumps: [
          { address: 0x2000, hex: 'cc00120130030000' },
          { address: 0x2018, hex: '48656c6c6f' },
        ],
        serial: { sio0: '', sio1: '' },
        findings: expect.any(Array),
      });
    },
  );

  it('prints dumps as rows', async () => {
    const { stdout } = await runCli(AS_SAMPLE, 'run main.hex --until 0FF0059h --dump 0x2018:5');
    expect(stdout).toMatch(/^0x002018 {2}48 65 6C 6C 6F +Hello\n$/);
  });

  it('ends after the simulated time', async () => {
    const { reason, seconds } = await report(AS_SAMPLE, 'main.hex --for 25ms');
    expect([reason, seconds]).toEqual(['time', expect.closeTo(0.025, 4)]);
  });

  it('fails, with a report, when --until is not reached', async () => {
    const { status, stdout, stderr } = await runCli(AS_SAMPLE, 'run main.hex --until unexpected --for 5ms --json');
    expect([status, JSON.parse(stdout).reason]).toEqual([1, 'time']);
    expect(stderr).toMatch(/error: unexpected was not reached\. Time ran out at done/);
  });

  it('blames the firmware for a source that has no org', async () => {
    const { status, stderr } = await runCli(
      scratchFolder({ 'a.asm': 'a1: nop\n org 0FFFF00h\n dd a1\n' }),
      'run a.asm',
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/a\.asm:1.*org 0FF0000h/)]);
  });

  it("reports what the board's I2C master met", async () => {
    const board = { i2c: [{ device: 'master', script: [{ at: '1ms', address: '0x20', write: [1] }] }] };
    const { i2c } = await report(firmware('', {}, board), 'a.asm --for 5ms');
    expect(i2c).toMatchObject([{ address: 0x20, outcome: 'address-nack' }]);
  });
});

describe('run, in a HALT', () => {
  it.each(['', ' --for 10s'])('ends though a timer and a board clock go on%s', async (limit) => {
    const folder = firmware(`${TIMER}\n halt`, {}, { inputs: { PD0: { clock: '100kHz' } } });
    const { reason, seconds } = await report(folder, `a.asm${limit}`);
    expect(reason).toBe('halt');
    expect(seconds).toBeLessThan(0.001);
  });

  it('sleeps until the board wakes the CPU', async () => {
    const board = {
      inputs: {
        NMI: {
          steps: [
            ['0ms', 1],
            ['3600s', 0],
          ],
        },
      },
    };
    const folder = firmware(' halt\nwoken: halt', { vectors: { NMI_VECTOR: 'woken' } }, board);
    expect(await report(folder, 'a.asm --until woken')).toMatchObject({
      reason: 'until',
      seconds: expect.closeTo(3600, 3),
    });
  });

  it('ends too when the WAIT pin holds the CPU for good', async () => {
    const folder = firmware(`${TIMER}\n ld (P7FC),41h\n ld (B2CSL),33h`, {}, { inputs: { P76: 0 } });
    const { status, stderr } = await runCli(folder, 'run a.asm --until finished');
    expect([status, stderr]).toEqual([1, expect.stringContaining('WAIT (P76) holds a bus cycle')]);
  });

  it('lets the last character out', async () => {
    const { status, stdout } = await runCli(firmware(`${OPEN_SERIAL}\n ld (SC0BUF),'!'\n halt`), 'run a.asm');
    expect([status, stdout]).toEqual([0, '!']);
  });

  it('does not wait for a character that the HALT has frozen', async () => {
    const folder = firmware(`${TIMER}\n${OPEN_SERIAL}\n ld (SC0MOD1),0\n ld (SC0BUF),'!'\n halt`);
    expect(await report(folder, 'a.asm')).toMatchObject({ reason: 'halt', serial: { sio0: '' } });
  });
});

describe('run, with SIO0', () => {
  const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

  it('echoes every byte of a pipe, and ends when the input has', async () => {
    const { status, stdout } = await runCli(echoFirmware(), 'run a.asm', EVERY_BYTE);
    expect([status, stdout]).toEqual([0, `>${EVERY_BYTE.toString('latin1')}`]);
  });

  it('gives the same report for a file and for a pipe, at the baud rate', async () => {
    const folder = echoFirmware();
    const file = path.join(scratchFolder({ input: EVERY_BYTE }), 'input');
    const input = openSync(file, 'r');
    const fromFile = spawnSync(process.execPath, [CLI, 'run', 'a.asm', '--json'], { cwd: folder, stdio: [input] });
    closeSync(input);
    const fromPipe = await report(folder, 'a.asm', EVERY_BYTE);
    expect(JSON.parse(fromFile.stdout.toString())).toEqual(fromPipe);
    expect(fromPipe.serial.sio0).toBe(`>${EVERY_BYTE.toString('latin1')}`);
    expect(fromPipe.seconds).toBeGreaterThan((256 * 10) / 9615);
  });

  it('is not held up by an open pipe that sends nothing', async () => {
    const { stdout } = await startCli(echoFirmware(), 'run a.asm --for 2s --json').finished;
    expect(JSON.parse(stdout)).toMatchObject({ reason: 'time', seconds: expect.closeTo(2, 4), serial: { sio0: '>' } });
  });

  it('gives up on such a pipe when nothing else can end the HALT', async () => {
    const { status, stdout, stderr } = await startCli(echoFirmware(), 'run a.asm --json').finished;
    expect([status, JSON.parse(stdout).reason]).toEqual([0, 'halt']);
    expect(stderr).toContain('--wait-for-input');
  });

  it("sends standard input after the board's own text", async () => {
    const board = { inputs: { PF1: { uart: 'a', baud: 9600, at: '100ms' } } };
    const folder = firmware(ECHO, { vectors: { INTRX0_VECTOR: 'received' } }, board);
    expect((await runCli(folder, 'run a.asm', 'bc')).stdout).toBe('>abc');
  });

  it('holds a conversation', async () => {
    const { child, printed, finished } = startCli(echoFirmware(), 'run a.asm --wait-for-input');
    await printed('>');
    child.stdin.write('one');
    await printed('one');
    child.stdin.end('two');
    expect(await finished).toMatchObject({ status: 0, stdout: '>onetwo' });
  });

  it('ends quietly when its reader leaves', async () => {
    const { child, printed, finished } = startCli(firmware(CHATTER), 'run a.asm');
    await printed('yyy');
    child.stdout.destroy();
    expect(await finished).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('run, with a VCD file', () => {
  it('records a pin under its port name', async () => {
    const folder = firmware(TIMER);
    await runCli(folder, 'run a.asm --for 1ms --vcd a.vcd');
    const vcd = readFileSync(path.join(folder, 'a.vcd'), 'utf8');
    const code = /\$var wire 1 (\S+) PC1 /.exec(vcd)?.[1];
    expect(vcd).toMatch(/\$timescale\s+1\s?ns/);
    // A count of 100 at fSYS / 4 toggles the pin every 20 µs; start-up at the slow gear takes the first part of the time.
    expect(vcd.split('\n').filter((line) => line === `1${code}`).length).toBeGreaterThan(10);
  });

  it.skipIf(process.platform === 'win32')('completes it, and reports, on Ctrl-C', async () => {
    const folder = firmware(CHATTER);
    const { child, printed, finished } = startCli(folder, 'run a.asm --vcd a.vcd --dump 0xFFFF00:3');
    await printed('yyy');
    child.kill('SIGINT');
    const { status, stdout, stderr } = await finished;
    expect([status, stderr]).toEqual([130, expect.stringMatching(/^Stopped at /)]);
    expect(stdout).toMatch(/y\n0xFFFF00 {2}00 00 FF/);
    // The last line is the time at which the run ended, and each character took 1.04 ms.
    const lastTime = Number([...readFileSync(path.join(folder, 'a.vcd'), 'utf8').matchAll(/^#(\d+)$/gm)].at(-1)?.[1]);
    expect(lastTime).toBeGreaterThan(stdout.indexOf('\n') * 1e6);
  });
});
