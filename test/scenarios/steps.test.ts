import { expect, test } from 'vitest';
import { inRam } from '../support/debug-session';
import { lineOf } from '../support/line-of';
import { OPEN_SERIAL, PUT } from '../support/source';
import { failed, PASSED, runTests } from './support';

const containing = (text: string) => expect.stringContaining(text);

test('expect compares registers, variables, arrays and text, and shows both sides', async () => {
  const source = `${inRam('count: dw ?\ntable: dw 3 dup (?)\ntext: db 4 dup (?)')}
 ld wa,1234h\n ld b,-2\n ldw (count),7\n ldw (table),1\n ldw (table+2),300\n ld xhl,6968h\n ld (text),xhl\ndone:`;
  const results = await runTests(
    source,
    {
      right: ['expect: { WA: 0x1234, B: -2, count: 3+4, table: [1, 300], text: hi }', 'expect: [W == 12h, A > count]'],
      register: ['expect: { count: 7, WA: 5 }'],
      expression: ['expect: count * 2 == A'],
      element: ['expect: { table: [1, 301] }'],
      text: ['expect: { text: ho }'],
      division: ['expect: 1 / (count - 7)'],
    },
    'setup: [runTo: done]',
  );
  expect(results.right).toMatchObject(PASSED);
  const place = { line: lineOf(results.yaml, 'WA: 5'), column: 29 };
  expect(results.register).toMatchObject(failed({ place, expected: '0x0005 (5)', actual: '0x1234 (4660)' }));
  expect(results.expression).toMatchObject(failed({ actual: 'count * 2 is 0xE (14), A is 0x34 (52)' }));
  expect(results.element).toMatchObject(failed({ message: containing('element 1'), actual: '[0x0001, 0x012C]' }));
  expect(results.text).toMatchObject(failed({ expected: '"ho"', actual: '"hi"' }));
  expect(results.division).toMatchObject(failed({ message: 'Division by zero.' }));
});

test('call runs one routine with the given registers, and the program then goes on', async () => {
  const source = `${inRam('buffer: db 8 dup (?)')} ld e,1\nmiddle: ld e,2\ndone: halt
sum: ld a,0\n.next: add a,(xix+)\n djnz b,.next\n ret
down: dec 1,a\n ret z\n call down\ninner: inc 1,c\n ret
never: jr never`;
  const sum = '{ call: sum, with: { buffer: [1, 2, 39], XIX: buffer, B: 3 }, expect: { A: 42 } }';
  const results = await runTests(source, {
    atReset: [sum, 'expect: { XSP: 0xA000 }'],
    inTheMiddle: ['runTo: middle', sum, 'expect: { E: 1, PC: middle }', 'runTo: done', 'expect: { E: 2 }'],
    whileHalted: ['wait: 1ms', sum],
    // The return address is inside the routine, which passes it twice before it returns.
    recursive: [
      'set: { A: 2, XSP: 0x9000, PC: down }',
      'runTo: inner',
      '{ call: down, with: { A: 3, C: 0 }, expect: { C: 2 } }',
    ],
    endless: ['{ call: never, within: 2ms }'],
  });
  for (const name of ['atReset', 'inTheMiddle', 'whileHalted', 'recursive'] as const) {
    expect(results[name]).toMatchObject(PASSED);
  }
  expect(results.endless).toMatchObject(failed({ message: 'never did not return within 2 ms' }));
  expect(results.endless.seconds).toBeCloseTo(0.002, 4);
});

test('each runTo is a new arrival, and every wait has a limit', async () => {
  const results = await runTests(
    ' ld wa,0\nloop: inc 1,wa\n jr loop\nelsewhere:',
    {
      arrivals: ['runTo: loop', 'runTo: loop', 'runTo: loop', 'expect: WA == 2'],
      exactInstruction: ['runTo: loop', 'waitUntil: WA == 1000', 'expect: { WA: 1000 }'],
      byDefault: ['runTo: elsewhere'],
      tooSoon: ['{ runTo: loop, notBefore: 1ms }'],
      neverTrue: ['{ expect: PC == elsewhere, within: 1ms }'],
      silence: ['expectSerial: x'],
    },
    'timeout: 5ms',
  );
  expect(results.arrivals).toMatchObject(PASSED);
  expect(results.exactInstruction).toMatchObject(PASSED);
  expect(results.byDefault).toMatchObject(failed({ message: containing('within the default limit of 5 ms') }));
  expect(results.tooSoon).toMatchObject(failed({ expected: 'not before 1 ms' }));
  expect(results.neverTrue).toMatchObject({ outcome: 'failed', seconds: expect.closeTo(0.001, 5) });
  expect(results.silence).toMatchObject({ outcome: 'failed', seconds: expect.closeTo(0.005, 5) });
});

test('a HALT that nothing can end fails a wait at once, with the reason', async () => {
  const results = await runTests(
    ` ld a,1\n halt\nafter:`,
    {
      label: ['runTo: after'],
      serial: ['expectSerial: x'],
      value: ['runTo: main', 'waitUntil: A == 2'],
      plainWait: ['wait: 1000s', 'expect: A == 1'],
    },
    'timeout: 1000s\nboard: { inputs: { PD0: { clock: 1Hz } } }',
  );
  for (const name of ['label', 'serial', 'value'] as const) {
    expect(results[name]).toMatchObject(failed({ message: containing('Nothing can end this HALT') }));
    expect(results[name].seconds).toBeLessThanOrEqual(0.5);
  }
  expect(results.plainWait).toMatchObject({ ...PASSED, seconds: expect.closeTo(1000, 3) });
});

test('serial text is matched in order, byte for byte', async () => {
  const echo = `${OPEN_SERIAL}next: bit INTES0_IRX0C,(INTES0)\n jr z,next\n ld a,(SC0BUF)\n ld (INTCLR),INTRX0_CODE\n call put\n jr next\n${PUT}`;
  const results = await runTests(
    echo,
    {
      inOrder: ['send: one two', 'expectSerial: one', 'expectSerial: two'],
      notTwice: ['send: one two', 'expectSerial: two', 'expectSerial: one'],
      earlier: ['send: aab', 'wait: 20ms', 'expectSerial: ab'],
      exact: ['send: "ok!\\r\\n"', '{ expectSerial: "ok?\\r\\n", exact: true }'],
      bytes: ['send: "\\xFF\\0é\\\\xFF"', '{ expectSerial: [0FFh, 0, 0xC3, 0xA9, 92, 120, 70, 70], exact: true }'],
      looksLikeANumber: ['send: 010', 'send: 1.50', 'send: no', '{ expectSerial: "0101.50no", exact: true }'],
      otherChannel: ['send: x', '{ expectSerial: x, channel: 1 }'],
    },
    'timeout: 30ms',
  );
  for (const name of ['inOrder', 'earlier', 'bytes', 'looksLikeANumber'] as const) {
    expect(results[name]).toMatchObject(PASSED);
  }
  expect(results.notTwice).toMatchObject(failed({ expected: '"one"', actual: '""' }));
  expect(results.exact).toMatchObject(failed({ message: containing('byte 3'), actual: '"ok!\\r\\n"' }));
  expect(results.otherChannel).toMatchObject(failed({ message: containing('SIO1') }));
});

test('the last character still counts when the firmware halts for good while it goes out', async () => {
  const { last } = await runTests(`${OPEN_SERIAL} ld (SC0BUF),'Z'\n halt`, { last: ['expectSerial: Z'] });
  expect(last).toMatchObject(PASSED);
});

test('pins are set, and their level, frequency and duty are measured', async () => {
  const clock = 'set: { PD0: { clock: 2kHz, duty: 0.3 } }';
  const results = await runTests('copy: ld a,(PA)\n jr copy', {
    levels: ['set: { PA0: on, PA1: no, PA2: true }', 'wait: 1ms', 'expect: A & 7 == 5', 'expect: PA0 && PA1 == 0'],
    volts: ['set: { AN0: 3.3V, AN1: 100mV, AN2: "3" }', 'expect: { PG0: high, PG1: low, PG2: "1" }'],
    wave: [clock, '{ expectPin: PD0, frequency: 2kHz, duty: 30%, tolerance: 0 }'],
    edge: [clock, '{ expectPin: PD0, level: 0, notBefore: 150us, within: 151us }'],
    slow: ['set: { PD0: { clock: 2Hz } }', '{ expectPin: PD0, frequency: 2Hz }'],
    level: ['set: { PA0: 1 }', '{ expectPin: PA0, level: low }'],
    frequency: [clock, '{ expectPin: PD0, frequency: 2.03kHz }'],
    duty: [clock, '{ expectPin: PD0, duty: "0.32" }'],
    still: ['{ expectPin: PD0, frequency: 2kHz, within: 5ms }'],
  });
  for (const name of ['levels', 'volts', 'wave', 'edge', 'slow'] as const) expect(results[name]).toMatchObject(PASSED);
  expect(results.level).toMatchObject(failed({ expected: '0', actual: '1' }));
  expect(results.frequency).toMatchObject(failed({ expected: '2.03 kHz ± 1%', actual: '2 kHz' }));
  expect(results.duty).toMatchObject(failed({ expected: '31% to 33%', actual: '30%' }));
  expect(results.still).toMatchObject(failed({ actual: containing('0 rising edges') }));
});

test('expectNoFindings fails once a rule has been broken, and names its line', async () => {
  const source = 'before: set 0,(PFCR)\nafter:';
  const results = await runTests(source, {
    clean: ['runTo: before', 'expectNoFindings'],
    broken: ['runTo: after', 'expectNoFindings: true'],
  });
  expect(results.clean).toMatchObject(PASSED);
  expect(results.broken).toMatchObject(failed({ expected: 'no findings', actual: 'read-modify-write' }));
  expect(results.broken.failure.notes[0]).toMatchObject({ file: containing('main.asm'), line: 9 });
});

test('a failure names the rule that the firmware broke before it, once', async () => {
  const results = await runTests('before: set 0,(PFCR)\nafter:', {
    early: ['runTo: before', 'set: { A: 1 }', 'expect: A == 2'],
    late: ['runTo: after', 'set: { A: 1 }', 'expect: A == 2'],
    asked: ['runTo: after', 'expectNoFindings'],
  });
  const notes = [{ line: 9, message: containing('[read-modify-write]') }];
  expect(results.early).toMatchObject(failed({ notes: [] }));
  expect(results.late).toMatchObject(failed({ notes }));
  expect(results.asked).toMatchObject(failed({ notes }));
});

test('numbers mean what they do in assembly, whatever YAML would make of them', async () => {
  const numbers = ['set: { A: 0x10, B: 010, C: 0FFh, DE: 1e3, H: 101b, L: -1 }'];
  const { read } = await runTests('', { read: [...numbers, 'expect: { A: 16, B: 10, C: 255, DE: 1000, HL: 1535 }'] });
  expect(read).toMatchObject(PASSED);
});

test('a name that the program lacks is found before anything runs', async () => {
  const results = await runTests(inRam('count: db ?'), {
    label: ['wait: 1ms', 'runTo: mian'],
    variable: ['expect: cuont == 1'],
    pin: ['set: { PA9: 1 }'],
    range: ['set: { count: 256 }'],
    constant: ['expect: 1 == 1'],
    step: ['expect: { serial: ok }'],
  });
  const error = (message: string) => ({
    outcome: 'error',
    seconds: 0,
    diagnostics: [{ message: containing(message) }],
  });
  expect(results.label).toMatchObject(error('Did you mean "main"?'));
  expect(results.label.diagnostics[0]).toMatchObject({ line: lineOf(results.yaml, 'mian'), column: 16 });
  expect(results.variable).toMatchObject(error('Did you mean "count"?'));
  expect(results.pin).toMatchObject(error('port A has only'));
  expect(results.range).toMatchObject(error('does not fit'));
  expect(results.constant).toMatchObject(error('does not depend on the firmware'));
  expect(results.step).toMatchObject(error('expectSerial'));
});
