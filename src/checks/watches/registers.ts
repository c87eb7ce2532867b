import type { Register } from '../../emulator/sfr';
import type { Monitor, Watch } from '../monitor';
import { readRuleOf, unassignedBreach, writeRulesOf } from '../text/register-rules';

/** Applies the rules of the register table to every access, however its address and value were worked out. */
export const watchRegisters: Watch = (monitor) => {
  const { machine, code } = monitor;
  for (const register of machine.sfr.all) watchRegister(monitor, register);
  monitor.unassigned.listen((verb) => monitor.report(unassignedBreach(code.executing, machine.bus.sfrAccess, verb)));
  machine.system.protection.refused.listen(({ info }) =>
    monitor.report({ rule: 'protected-write', text: `${info.name} is written while EMCCR0.PROTECT is 1` }),
  );
};

function watchRegister(monitor: Monitor, register: Register): void {
  const { sfrAccess } = monitor.machine.bus;
  const readRule = readRuleOf(register.info);
  if (readRule) {
    monitor.onRead(register, () => {
      const breach = readRule(monitor.code.executing, sfrAccess);
      if (breach) monitor.report(breach);
    });
  }
  const writeRules = writeRulesOf(register.info);
  if (writeRules.length === 0) return;
  monitor.onWrite(register, (value) => {
    const instruction = monitor.code.executing;
    for (const rule of writeRules) {
      const breach = rule(instruction, value, sfrAccess);
      if (breach) return void monitor.report(breach);
    }
  });
}
