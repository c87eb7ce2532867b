// Firmware with several stacks. Both tasks run the same code, and XIZ says which is which.
import { describe, expect, test } from 'vitest';
import { debug, inRam, timerInterrupt } from '../support/debug-session';

const STACKS = { higher: { first: '8000h', second: '9000h' }, lower: { first: '9000h', second: '8000h' } };
const SWITCH = ' push xiz\n push xbc\n ld xbc,(other)\n ld (other),xsp\n ld xsp,xbc\n pop xbc\n pop xiz';

/** The second task's stack starts as if it had been switched away from just before its first instruction. */
function twoTasks({ first, second }, preemptive, rounds = 400) {
  const source = `${inRam('other: dd ?')}
delay macro
again: ${preemptive ? 'nop' : 'call yield'}
 djnz bc,again
 endm
 ld xsp,${second}\n ld xwa,second\n push xwa\n${preemptive ? ' pushw 8800h\n' : ''} ld xiz,2\n push xiz\n push xbc
 ld (other),xsp\n ld xsp,${first}\n ld xiz,1
${preemptive ? timerInterrupt(40) : ''}
first: call shared\n jr first
second: call shared\n jr second
shared: call work ; call
 ld bc,${rounds} ; after call
 delay ; macro
 ret ; after macro
work: ld bc,60
.wait: ${preemptive ? 'nop' : 'call yield'}\n djnz bc,.wait
 ret ; end of work
yield:\n${SWITCH}\n ret
tick:\n${SWITCH}\n reti`;
  return debug(source, { vectors: { INTTA0_VECTOR: 'tick' } });
}

describe.each([
  ['cooperative', 'higher'],
  ['cooperative', 'lower'],
  ['preemptive', 'higher'],
  ['preemptive', 'lower'],
])('%s tasks, the second with the %s stack', (kind, order) => {
  describe.each([
    [1, 'first'],
    [2, 'second'],
  ])('in task %i', (task, root) => {
    async function start(rounds?: number) {
      const client = await twoTasks(STACKS[order], kind === 'preemptive', rounds);
      /** Gives the tick of the task's next arrival there. */
      async function reach(at: string) {
        await client.breakAt({ at, condition: `XIZ == ${task}` });
        await client.move('continue');
        await client.breakAt();
        return client.value('$ticks');
      }
      return Object.assign(client, { reach });
    }

    test('the call stack has only its own frames', async () => {
      const client = await start();
      await client.reach('; end of work');
      expect((await client.frames()).map(({ name }) => name)).toEqual(['work', 'shared', root]);
    });

    test.each([
      ['next', '; call', '; after call'],
      ['next', '; macro', '; after macro'],
      ['stepOut', 'work: ld', '; after call'],
    ])('%s from "%s" ends where that task goes on', async (command, from, to) => {
      const client = await start();
      await client.reach(from);
      await client.move(command);
      const landing = await client.value('$ticks');
      await client.move('stepBack');
      expect(landing).toBe(await client.reach(to));
    });

    test.each([400, 3000])('step back over a macro of %i rounds ends where that task began it', async (rounds) => {
      const client = await start(rounds);
      const began = await client.reach('; macro');
      await client.reach('; after macro');
      await client.move('stepBack');
      expect(await client.value('$ticks')).toBe(began);
    });
  });
});

test('step back from the first instruction of a task ends on the return that started it', async () => {
  const client = await twoTasks(STACKS.lower, true);
  await client.runTo('second: call');
  await client.move('stepBack');
  expect(await client.here()).toBe('reti');
});

test('a jump by push and ret under saved registers starts no task', async () => {
  const client = await debug(` call dispatch\n jr finished
dispatch: link xiz,-40\n ld xwa,.case\n push xwa\n ret\n.case: unlk xiz\n ret`);
  await client.runTo('unlk');
  expect((await client.frames()).map(({ name }) => name)).toEqual(['dispatch', 'main']);
});

test('a routine that borrows a higher stack has its callers again when it returns', async () => {
  const client = await debug(` call outer\n jr finished\nouter: call borrow\n ret ; back
borrow: ld xiz,xsp\n ld xsp,0B000h\n call leaf\n ld xsp,xiz\n ret\nleaf: ret`);
  await client.runTo('; back');
  expect((await client.frames()).map(({ name }) => name)).toEqual(['outer', 'main']);
});

test('step back passes a whole macro that moves to a new stack', async () => {
  const client = await debug(`move macro\n ld xsp,0B000h\n call leaf\n nop\n endm
 call start\nstart: move ; macro\n jr finished ; after\nleaf: ret`);
  await client.runTo('; after');
  await client.move('stepBack');
  expect(await client.here()).toBe('start: move ; macro');
});
