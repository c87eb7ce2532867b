import { expect, test } from 'vitest';
import { connect, MAIN } from '../support/debug-session';
import { withStartUp } from '../support/firmware';
import { lineOf } from '../support/line-of';
import { memoryFiles } from '../support/memory-files';
import { OPEN_SERIAL, PUT } from '../support/source';

const SCENARIO = '/firmware/scenario.yaml';
const SOURCE = withStartUp(`${OPEN_SERIAL} ld e,0
next: bit INTES0_IRX0C,(INTES0)
 jr z,next
got: ld a,(SC0BUF)
 ld (INTCLR),INTRX0_CODE
 inc 1,e
 call put
 jr next
double: add a,a
 ret ; doubled
${PUT}`);

async function debugScenario(steps: string, breakAt: string[] = [], configuration = {}) {
  const client = connect(memoryFiles({ [MAIN]: SOURCE, [SCENARIO]: `program: main.asm\nsteps:\n${steps}` }));
  await client.initialize();
  const setBreakpoints = (pieces: string[]) =>
    client.request('setBreakpoints', {
      source: { path: MAIN },
      breakpoints: pieces.map((piece) => ({ line: lineOf(SOURCE, piece) })),
    });
  const [stopped, terminated] = [client.nextEvent('stopped'), client.nextEvent('terminated')];
  for (const event of [stopped, terminated]) event.catch(() => undefined);
  await client.launch({ scenario: SCENARIO, speed: 'max', ...configuration }, () => setBreakpoints(breakAt));
  return Object.assign(client, { stopped, terminated, setBreakpoints });
}

test('a scenario that passes ends the session', async () => {
  const client = await debugScenario('- send: hi\n- expectSerial: hi\n- expect: E == 2\n- expectNoFindings');
  await client.terminated;
  expect(client.events('tlcs900/scenarioEnded')).toMatchObject([{ outcome: 'passed' }]);
  expect(client.events('exited')).toEqual([{ exitCode: 0 }]);
  expect(client.events('stopped')).toEqual([]);
  expect(client.output('stdout')).toBe('hi');
});

test('a failure stops the program, and its cause can be found by going back', async () => {
  const client = await debugScenario('- send: hi\n- expectSerial: hi\n- expect: { E: 3 }');
  expect(await client.stopped).toMatchObject({
    reason: 'exception',
    text: expect.stringContaining('scenario.yaml:5:13'),
  });
  expect(client.events('tlcs900/scenarioEnded')).toMatchObject([{ failure: { actual: '0x02 (2)' } }]);
  await client.setBreakpoints(['inc 1,e']);
  await client.move('reverseContinue');
  expect(await client.value('A')).toBe('i'.charCodeAt(0));
});

test('going back and forward again neither repeats a step nor counts output or an arrival twice', async () => {
  const steps = `- send: abc\n- runTo: got\n- runTo: got\n- expect: E == 1\n- { expectSerial: abc, exact: true }
- wait: 10ms\n- expect: E == 3`;
  const client = await debugScenario(steps, ['got:']);
  await client.stopped;
  for (const received of [0, 1, 2]) {
    expect(await client.value('E')).toBe(received);
    await client.move('reverseContinue');
    await client.move('continue');
    await client.move('stepBack');
    await client.move('continue');
    expect(await client.value('E')).toBe(received);
    if (received < 2) await client.move('continue');
  }
  await client.request('continue', { threadId: 1 });
  await client.terminated;
  expect(client.events('tlcs900/scenarioEnded')).toMatchObject([{ outcome: 'passed' }]);
});

test('a called routine can be stepped through, with its caller on the stack', async () => {
  const steps = '- runTo: next\n- { call: double, with: { A: 21 }, expect: { A: 42 } }\n- wait: 1ms';
  const client = await debugScenario(steps, ['double:']);
  await client.stopped;
  expect(await client.frames()).toHaveLength(2);
  await client.move('next');
  expect(await client.value('A')).toBe(42);
  await client.move('stepBack');
  expect(await client.value('A')).toBe(21);
  await client.move('stepOut');
  await client.request('continue', { threadId: 1 });
  await client.terminated;
  expect(client.events('exited')).toEqual([{ exitCode: 0 }]);
});

test('changing the past ends the scenario, and a restart runs it again', async () => {
  const client = await debugScenario('- send: a\n- expectSerial: a', ['got:']);
  await client.stopped;
  await client.move('stepBack');
  await client.request('setExpression', { expression: 'E', value: '9' });
  await client.move('continue');
  expect(client.output()).toContain('drives the program no further');
  await client.setBreakpoints([]);
  await client.request('restart', {});
  await client.terminated;
  expect(client.events('tlcs900/scenarioEnded')).toMatchObject([{ outcome: 'passed' }]);
});

test('without debugging, a failure ends the session', async () => {
  const client = await debugScenario('- { runTo: got, within: 3ms }', [], { noDebug: true });
  await client.terminated;
  expect(client.events('exited')).toEqual([{ exitCode: 1 }]);
  expect(client.output()).toContain('got was not reached within 3 ms');
});

test('a fault in the scenario refuses the launch, at its line', async () => {
  await expect(debugScenario('- runTo: goot')).rejects.toThrow(/scenario\.yaml:3:10: .*Did you mean "got"/);
});
