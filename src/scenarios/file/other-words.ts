import { nearest } from '../../common/nearest';

/** What other test tools, or a first guess, call each key. No measure of spelling would find these. */
const OTHER_WORDS: Readonly<Record<string, string>> = {
  program: 'firmware source image file main asm elf hex',
  name: 'title test scenario',
  tests: 'scenarios cases testcases',
  steps: 'script actions run do',
  setup: 'before beforeeach init',
  includePaths: 'include includes',
  timeout: 'limit timelimit within for',
  within: 'timeout limit timelimit for max maxtime deadline',
  notBefore: 'after min mintime atleast',
  wait: 'delay sleep run runfor for advance',
  runTo: 'until rununtil goto break breakpoint label reach',
  waitUntil: 'waitfor await',
  call: 'invoke routine function',
  with: 'registers regs set args arguments inputs given',
  set: 'pin pins setpin setpins voltage setvoltage analog input inputs registers setregister write poke drive',
  setTemperature: 'temperature celsius',
  send: 'serial uart type sendserial writeserial serialinput',
  expectSerial: 'waitserial expectoutput expecttext expectuart output receive',
  expectPin: 'expectfrequency expectduty expectlevel expectpwm frequency duty measure',
  expectNoFindings: 'findings nofindings expectfindings nowarnings',
  expect: 'assert check verify returns expectmemory expectregister expectexpression',
  level: 'value equals is state expected',
  periods: 'cycles',
  channel: 'port sio uart',
};

/** The key among `known` that an unknown one was probably meant to be. */
export function intendedKey(key: string, known: readonly string[]): string | undefined {
  const word = key.toLowerCase().replace(/[-_ ]/g, '');
  return (
    known.find((each) => each.toLowerCase() === word) ??
    known.find((each) => OTHER_WORDS[each]?.split(' ').includes(word)) ??
    nearest(word, known)
  );
}
